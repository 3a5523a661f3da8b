import type { Address } from '@solana/kit';
import type { IntegerType } from '../lighthouse/check.ts';
import type { Phrase, PhrasePart } from './phrase.ts';
import { say, someone } from './phrase.ts';

/** A line of a decoded account. */
export type Field = Readonly<{
  label: string;
  value: Phrase;
  /** Where the value lies in the data, when it lies in one place: enough to make a rule from it. */
  at?: Readonly<{ offset: number; type: IntegerType | 'bool' | 'address' }>;
}>;

export function textField(label: string, value: PhrasePart | Phrase): Field {
  return { label, value: say`${value}` };
}

export function addressField(label: string, address: Address | null, offset: number): Field {
  return { label, value: [someone(address)], ...(address && { at: { offset, type: 'address' } }) };
}

export function numberField(
  label: string,
  value: bigint | number | PhrasePart,
  offset: number,
  type: IntegerType,
): Field {
  return { label, value: [typeof value === 'object' ? value : String(value)], at: { offset, type } };
}
