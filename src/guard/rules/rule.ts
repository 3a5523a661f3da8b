import type { Address } from '@solana/kit';
import type { ClockField, DeltaType, Equality, IntegerType, Operator } from '../../lighthouse/check.ts';

/** A whole number in base 10. Rules are stored and exported as JSON, which has no 64-bit integers. */
export type Whole = string;
/** Lower-case hexadecimal without a prefix. */
export type Hex = string;

export type DataComparison = Readonly<
  | { type: IntegerType; operator: Operator; value: Whole }
  | { type: 'bool'; operator: Equality; value: boolean }
  | { type: 'address'; operator: Equality; value: Address }
  | { type: 'bytes'; operator: Equality; value: Hex }
>;

export type InfoComparison = Readonly<
  | { field: 'lamports' | 'dataLength' | 'rentEpoch'; operator: Operator; value: Whole }
  /** A program that Lighthouse knows by number is encoded as a known owner. */
  | { field: 'owner'; operator: Equality; value: Address }
  | { field: 'signer' | 'writable' | 'executable'; value: boolean }
>;

export type Condition = Readonly<
  /** Of whichever account signs; a token is counted in its associated account. `atLeast` is in raw units. */
  | { kind: 'balance'; token: Readonly<{ mint: Address; program: Address }> | null; atLeast: Whole }
  /** `min` and `max` are in the feed's raw units: the price is the number × 10^exponent. */
  | {
      kind: 'price';
      account: Address;
      feedId: Hex;
      exponent: number;
      min: Whole;
      max: Whole;
      maxAgeSeconds: number;
    }
  | { kind: 'data'; account: Address; offset: number; comparison: DataComparison }
  | { kind: 'change'; account: Address; offset: number; type: DeltaType; atMost: Whole }
  | { kind: 'info'; account: Address; comparison: InfoComparison }
  /** With `whole`, the account's length must stay `length` too. */
  | { kind: 'unchanged'; account: Address; offset: number; length: number; whole: boolean; hash: Hex }
  | { kind: 'program'; program: Address; programData: Address; deploySlot: Whole }
  | { kind: 'time'; field: ClockField; when: 'before' | 'after'; value: Whole }
  | { kind: 'deadline'; seconds: number }
>;

export type Rule = Readonly<{
  id: string;
  name: string;
  /** An exact origin, or null for all sites. */
  site: string | null;
  /** A network's id. */
  network: string;
  condition: Condition;
}>;
