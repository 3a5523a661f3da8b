import type { ReactNode } from 'react';
import { sharedEnds } from '../../solana/likeness.ts';
import './compared-address.css';

/** In full and on a line of its own, with what sets it apart from `unlike` marked. */
export function ComparedAddress({
  address,
  unlike,
}: Readonly<{ address: string; unlike: string }>): ReactNode {
  const [start, end] = sharedEnds(address, unlike);
  const stop = address.length - end;
  return (
    <span className="mono compared-address">
      {address.slice(0, start)}
      <mark>{address.slice(start, stop)}</mark>
      {address.slice(stop)}
    </span>
  );
}
