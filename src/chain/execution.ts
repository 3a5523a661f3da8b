import { type Address, getBase58Encoder } from '@solana/kit';
import { TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import * as v from 'valibot';
import type { InnerInstruction, Simulation } from '../guard/simulation.ts';
import { orNull } from '../solana/layout.ts';
import { callsOf } from '../transaction/read-message.ts';
import { decodeWire } from '../transaction/wire.ts';
import { failureOf } from './failure.ts';
import { loggedCalls } from './logged-calls.ts';
import { readParsedCall } from './parsed-call.ts';
import { UnusableReply } from './rpc/endpoint-error.ts';
import { addressShape, count, u64 } from './rpc/shapes.ts';

/** The key must be there: a reply that has lost its `err` is not a success. */
export const errShape = v.nullable(
  v.union([v.pipe(v.string(), v.nonEmpty()), v.record(v.string(), v.unknown())]),
);

const innerShape = v.union([
  v.object({
    programId: addressShape,
    accounts: v.optional(v.array(addressShape), []),
    data: v.optional(v.string(), ''),
    parsed: v.optional(v.unknown()),
  }),
  v.object({ programIdIndex: count }),
]);

const tokenBalanceShape = v.object({
  accountIndex: count,
  mint: v.nullish(v.string()),
  programId: v.nullish(v.string()),
  uiTokenAmount: v.object({
    amount: v.pipe(v.string(), v.regex(/^\d{1,20}$/)),
    decimals: v.nullish(v.pipe(count, v.maxValue(255))),
  }),
});

/** What `simulateTransaction` and `simulateBundle` both say of a transaction. */
export const executionShape = v.object({
  err: errShape,
  logs: v.nullish(v.array(v.string()), []),
  unitsConsumed: v.nullish(count),
  innerInstructions: v.nullish(
    v.array(v.object({ index: v.fallback(v.optional(count), undefined), instructions: v.array(innerShape) })),
  ),
  fee: v.nullish(u64),
  preBalances: v.nullish(v.array(u64)),
  postBalances: v.nullish(v.array(u64)),
  preTokenBalances: v.nullish(v.array(tokenBalanceShape)),
});
export type Execution = v.InferOutput<typeof executionShape>;

const base58 = getBase58Encoder();

/** Where the node does not list them by address, the logs still tell which programs were called. */
function innerInstructionsOf(
  { innerInstructions, logs }: Execution,
  transaction: Uint8Array,
): InnerInstruction[] {
  const listed = innerInstructions?.flatMap(({ index, instructions }) =>
    instructions.map((inner) => ({ ...inner, index })),
  );
  if (!listed?.every((inner) => 'programId' in inner)) return loggedCalls(logs, topLevelOf(transaction));
  return listed.map(({ programId: program, accounts, data, parsed, index }) => ({
    ...(parsed === undefined || data
      ? { program, accounts, data: base58.encode(data) as Uint8Array }
      : readParsedCall(program, parsed)),
    ...(index !== undefined && { outer: index }),
  }));
}

function topLevelOf(transaction: Uint8Array): Address[] {
  return orNull(() => callsOf(decodeWire(transaction)).map(({ program }) => program)) ?? [];
}

/** The node had no room to load a program, which says nothing of the transaction. */
export function checkProgramCache(outcome: unknown): void {
  const text = JSON.stringify(outcome, (_, value) => (typeof value === 'bigint' ? null : value));
  if (/ProgramCacheHitMaxLimit|Program cache hit max limit/.test(text))
    throw new UnusableReply('its cache of programs is full', 'server-error');
}

export function toSimulation(
  execution: Execution,
  transaction: Uint8Array,
  slot: bigint,
  after: Simulation['after'],
): Simulation {
  const { err, logs, unitsConsumed, fee, preBalances, preTokenBalances } = execution;
  checkProgramCache(err);
  // The guard's compute limit is worked out from this, so a guess would break the transaction.
  if (err === null && unitsConsumed == null) throw new UnusableReply('it does not say what compute was used');
  const tokenAmounts = preTokenBalances?.map(
    ({ accountIndex, uiTokenAmount }) => [accountIndex, BigInt(uiTokenAmount.amount)] as const,
  );
  const plainDecimals = preTokenBalances?.flatMap(({ mint, programId, uiTokenAmount: { decimals } }) =>
    mint && programId === TOKEN_PROGRAM_ADDRESS && decimals != null ? [[mint, decimals] as const] : [],
  );
  return {
    slot,
    failure: err === null ? null : failureOf(err),
    logs,
    unitsConsumed: unitsConsumed ?? 0,
    after,
    innerInstructions: innerInstructionsOf(execution, transaction),
    ...(fee != null && { fee }),
    ...(preBalances?.length && { lamportsBefore: preBalances }),
    ...(tokenAmounts && { tokenAmountsBefore: new Map(tokenAmounts), plainDecimals: new Map(plainDecimals) }),
  };
}
