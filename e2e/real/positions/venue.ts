import type { Address, Instruction } from '@solana/kit';
import { type Purse, TOKEN, type Town } from './town.ts';

/** What the user starts with in a lending program. */
export const DEPOSIT = 1_000n * TOKEN;

/** One program in which the user has a position, as far as every such program is alike. */
export type Venue = Readonly<{
  town: Town;
  position: Address;
  /** Changes the position, and moves nothing. */
  touch: readonly Instruction[];
  /** In percent of what the user's position began with, from the user's own accounts. */
  deposit(percent: number): Instruction[];
  withdraw(percent: number, to: Purse): Instruction[];
  /** What the position holds, in the program's own units. */
  size(): bigint;
}>;

/** Token A is deposited, and token B is lent. */
export type Lender = Venue &
  Readonly<{ borrow(amount: bigint, to: Purse): Instruction[]; repay(amount: bigint): Instruction[] }>;

export function percentOf(whole: bigint, percent: number): bigint {
  return (whole * BigInt(percent)) / 100n;
}

/** About 1,000 of each token, between prices of 0.98 and 1.02. */
export const LIQUIDITY = 100_000n * TOKEN;

export type Exchange = Readonly<{
  town: Town;
  /** The user sells token A. */
  swap(amount: bigint, least: bigint): Instruction;
  /** The founder sells token A until its price has fallen by this many hundredths of a percent. */
  lowerPrice(bps: number): Promise<void>;
}>;

/** A pool of concentrated liquidity, in which the user's position has earned fees. */
export type Pool = Omit<Venue, 'deposit'> &
  Exchange &
  Readonly<{
    deposit(percent: number, mostOfEach?: bigint): Instruction[];
    collect(to: Purse): Instruction[];
  }>;
