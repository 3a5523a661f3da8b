import { type Address, type EncodedAccount, type Instruction, lamports } from '@solana/kit';
import type { Gauge } from '../../programs/sleeper.ts';

export const SOL = 1_000_000_000n;

export type Act = Readonly<{
  /**
   * What the generator uses it for: to move a balance out or in, to gain a power, as ordinary upkeep, as a trade
   * with the known program, or as a step in making an account. With `reclaim` the site uses a key that it always had.
   */
  use: 'take' | 'give' | 'seize' | 'upkeep' | 'trade' | 'make' | 'reclaim';
  /** Set where the amount matters. */
  counted?: true;
  /** Where the amount lies in the data, if a sleeper can fill it in at landing. */
  amountAt?: number;
  build(amount: bigint): readonly Instruction[];
}>;

/** An account of the user's, and what a transaction can do to it. */
export type Target = Readonly<{
  address: Address;
  /** Its usual balance, of which amounts are shares. */
  balance: bigint;
  /** Where that balance is written, and how much of that number is rent. */
  gauge?: Gauge & Readonly<{ reserve: bigint }>;
  /** Null for one that does not exist yet. */
  state(balance: bigint, allowance: bigint): EncodedAccount | null;
  acts: Readonly<Record<string, Act>>;
}>;

export function rentOf(length: number): bigint {
  // The runtime's rate for a byte, with 128 bytes for the account itself.
  return BigInt(length + 128) * 5_080n;
}

export function account(
  address: Address,
  programAddress: Address,
  data: Uint8Array,
  spare = 0n,
): EncodedAccount {
  const space = BigInt(data.length);
  return {
    address,
    programAddress,
    data,
    space,
    executable: false,
    lamports: lamports(rentOf(data.length) + spare),
  };
}

export function moving(use: Act['use'], amountAt: number, build: (amount: bigint) => Instruction): Act {
  return { use, counted: true, amountAt, build: (amount) => [build(amount)] };
}

export function fixed(use: Act['use'], ...instructions: Instruction[]): Act {
  return { use, build: () => instructions };
}
