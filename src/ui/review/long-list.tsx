import { type ReactNode, startTransition, useEffect, useState } from 'react';

/** More than fill the window, and few enough to lay out in a frame or two. */
const ROWS_AT_ONCE = 50;

/** A large batch has a thousand rows. Those far down follow frame by frame, so that the window stays alive. */
export function LongList({ children }: Readonly<{ children: readonly ReactNode[] }>): ReactNode {
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const isWhole = shown >= children.length;
  useEffect(() => {
    if (isWhole) return;
    const frame = requestAnimationFrame(() => startTransition(() => setShown(shown + ROWS_AT_ONCE)));
    return () => cancelAnimationFrame(frame);
  }, [shown, isWhole]);
  return children.slice(0, shown);
}
