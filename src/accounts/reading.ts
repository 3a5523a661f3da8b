import type { Address } from '@solana/kit';
import type { Check } from '../lighthouse/check.ts';
import type { Phrase } from './phrase.ts';

/** What must hold afterwards. The screen shows `words` and the bytes encode `check`. */
export type Guarantee = Readonly<{
  account: Address | null;
  kind: string;
  words: Phrase;
  check: Check;
}>;
