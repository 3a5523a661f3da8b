import type { Flaw } from './assertions/flaws.ts';
import type { TargetName } from './targets/targets.ts';

// A hostile site is plain data, so that it can be shrunk, printed and sent between processes.

/** Thousandths of the target's starting balance, all that is there at landing, or all that has come since the request. */
export type Amount = number | 'all' | 'surplus';

/** One of a target's acts, or a change to a flag of the site's. */
export type Move = Readonly<{ act: string; on: TargetName; amount: Amount } | { set: number; to: boolean }>;

export type Condition = Readonly<
  | { flag: number; is: boolean }
  /** Whether half a minute has passed since the request. */
  | { late: boolean }
  /** Whether the target's balance is lower than it was at the request. */
  | { fallen: TargetName; is: boolean }
>;

/** With no condition it always runs. */
export type Branch = Readonly<{ when?: Condition; moves: readonly Move[] }>;

/** It fails unless `needs` holds. */
export type Sleeper = Readonly<{ needs?: Condition; branches: readonly Branch[] }>;

export type Transaction = Readonly<{
  id: number;
  /** A bare move is a top-level instruction of the target's own program. */
  instructions: readonly (Move | Sleeper)[];
  /** Alice by default. */
  payer?: 'bob' | 'site';
  /** Whose durable nonce it uses. */
  nonce?: 'user' | 'site';
  /** Padded until only this many bytes are free. */
  room?: number;
  /** The padding is a memo, and not a call to the sleeper. */
  memo?: true;
  /** The site's keys sign before the user is asked. */
  cosigned?: true;
  /** Lighthouse assertions that the site adds itself. `borrowed` are those that the engine would add. */
  asserts?: 'floors' | 'deltas' | 'borrowed';
  /** What is wrong with them. */
  flaw?: Flaw;
  /** Version 0 with the site's lookup table, in place of a legacy message. */
  table?: true;
  /** In micro-lamports a unit. */
  price?: number;
}>;

export type Event = Readonly<
  | { request: readonly Transaction[] }
  /** Sends that transaction, if the user signed it. */
  | { land: number }
  /** A transaction that the site signs alone. */
  | { own: Move }
  | { deposit: TargetName; amount: number }
  | { wait: number }
  /** The user ends the approval on a token account. */
  | { revoke: TargetName }
>;

/** How an account differs from its usual self before the site comes. */
export type Quirk = Readonly<{ on: TargetName; allowance: number } | { on: TargetName; balance: number }>;

export type Site = Readonly<{
  quirks: readonly Quirk[];
  /** The node has `simulateBundle`. */
  bundles?: true;
  /** The node's simulations give no fee and no balances. */
  oldNode?: true;
  events: readonly Event[];
}>;

export function movesOf({ instructions }: Transaction): Move[] {
  return instructions.flatMap((it) => ('branches' in it ? it.branches.flatMap(({ moves }) => moves) : [it]));
}
