import { useEffect, useEffectEvent, useState } from 'react';
import { type Fault, faultOf } from './fault.ts';

export type Loaded<T> = Readonly<
  { state: 'loading' } | { state: 'ready'; value: T } | { state: 'failed'; fault: Fault }
>;

/** Runs `load` whenever `key` changes and has then stayed for `delayMs`. An answer to an older key is never shown. */
export function useLoaded<T>(key: string, load: () => Promise<T>, delayMs = 0): Loaded<T> {
  const [answer, setAnswer] = useState<Readonly<{ key: string; loaded: Loaded<T> }> | null>(null);
  const start = useEffectEvent(load);
  useEffect(() => {
    let wanted = true;
    const timer = setTimeout(async () => {
      const loaded = await start().then(
        (value): Loaded<T> => ({ state: 'ready', value }),
        (error): Loaded<T> => ({ state: 'failed', fault: faultOf(error) }),
      );
      if (wanted) setAnswer({ key, loaded });
    }, delayMs);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [key, delayMs]);
  return answer?.key === key ? answer.loaded : { state: 'loading' };
}
