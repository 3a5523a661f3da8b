import type { Address } from '@solana/kit';
import { say } from './phrase.ts';
import { pinLength } from './pins.ts';
import type { Reading } from './reading.ts';

/** Closed, or never there. It could be the user's token account by the time the transaction lands. */
export function readAbsent(address: Address): Reading {
  const title = say`the unused account ${{ address }}`;
  return {
    title,
    worth: 10,
    holdings: [],
    guarantees: [
      { ...pinLength({ address, size: 0 }, say`${title} holds no data`), kind: 'absent', extra: true },
    ],
    notices: [],
  };
}
