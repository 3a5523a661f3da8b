import { useEffect, useState } from 'react';
import type { Item } from '../../settings/phishing.ts';

/** Null until it has been read. */
export function useStored<T>(item: Pick<Item<T>, 'read' | 'watch'>): T | null {
  const [value, setValue] = useState<T | null>(null);
  useEffect(() => {
    void item.read().then((first) => setValue((later) => later ?? first));
    return item.watch(setValue);
  }, [item]);
  return value;
}
