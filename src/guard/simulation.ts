import type { Address } from '@solana/kit';
import type { Accounts } from '../solana/account.ts';

export type Clock = Readonly<{ slot: bigint; epoch: bigint; unixTimestamp: bigint }>;

/** Why a transaction failed, from the node's `err`. */
export type Failure = Readonly<{
  /** Agave's name of the cause: `BlockhashNotFound`, or for an instruction `Custom`, `InvalidArgument`… */
  name: string;
  /** Set when an instruction failed: its index in the message. */
  instruction?: number;
  /** The program's own error code, with `Custom`. */
  code?: number;
}>;

export type InnerInstruction = Readonly<{
  program: Address;
  /** Both are empty where only the logs show the call, or the node parsed it into a form that is not known. */
  accounts: readonly Address[];
  data: Uint8Array;
  /** The index of the top-level instruction that it ran under, in the message that was simulated. */
  outer?: number;
}>;

export type Simulation = Readonly<{
  slot: bigint;
  failure: Failure | null;
  logs: readonly string[];
  unitsConsumed: number;
  /** The accounts that were asked for, afterwards. Empty on failure. */
  after: Accounts;
  innerInstructions: readonly InnerInstruction[];
  /** Only newer nodes report the fee, and the balances that the simulation began with, by account index. */
  fee?: bigint;
  lamportsBefore?: readonly bigint[];
  tokenAmountsBefore?: ReadonlyMap<number, bigint>;
  /** With them come the decimals of each mint. These are those of the first Token program's mints. */
  plainDecimals?: ReadonlyMap<string, number>;
}>;

/** The program of each top-level instruction that the logs show starting, in order. */
export function programsBegun(logs: readonly string[]): string[] {
  return logs.flatMap((line) => /^Program (\w+) invoke \[1\]$/.exec(line)?.[1] ?? []);
}

export function lacksFunds({ failure, logs }: Simulation): boolean {
  return (
    failure?.name.startsWith('InsufficientFunds') ||
    logs.some((line) => /insufficient (funds|lamports)/i.test(line))
  );
}
