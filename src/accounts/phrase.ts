import type { Address } from '@solana/kit';
import { WRAPPED_SOL } from '../solana/well-known.ts';

/** SOL, or the address of a mint or of a Metaplex Core asset. */
export type Asset = 'SOL' | Address;

/** Wrapped SOL is SOL to its owner. */
export function assetOf(mint: Asset): Asset {
  return mint === 'SOL' || WRAPPED_SOL.includes(mint) ? 'SOL' : mint;
}

export type Amount = { readonly amount: bigint; readonly asset: Asset };

export type PhrasePart =
  | string
  | Amount
  /** With `unlike`, it is shown in full, and what sets it apart from that address is marked. */
  | { readonly address: Address; readonly unlike?: Address }
  | { readonly nameOf: Asset }
  | { readonly unixTime: bigint };

/** Words for a person. Amounts, addresses and times stay values until a screen formats them. */
export type Phrase = readonly PhrasePart[];

export function say(strings: TemplateStringsArray, ...values: readonly (PhrasePart | Phrase)[]): Phrase {
  return strings.flatMap((text, index) => [text, values[index] ?? []].flat()).filter((part) => part !== '');
}

export function sol(lamports: bigint): Amount {
  return { amount: lamports, asset: 'SOL' };
}

export function someone(address: Address | null): PhrasePart {
  return address ? { address } : 'nobody';
}

/** "a, b and c". */
export function inWords(phrases: readonly Phrase[]): Phrase {
  return phrases.flatMap((phrase, index) =>
    index === 0 ? phrase : [index === phrases.length - 1 ? ' and ' : ', ', ...phrase],
  );
}
