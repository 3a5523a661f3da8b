import { type Address, getBase58Encoder } from '@solana/kit';
import * as v from 'valibot';
import type { InnerInstruction, Simulation } from '../guard/simulation.ts';
import { failureOf } from './failure.ts';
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
  }),
  v.object({ programIdIndex: count }),
]);

const tokenBalanceShape = v.object({
  accountIndex: count,
  uiTokenAmount: v.object({ amount: v.pipe(v.string(), v.regex(/^\d{1,20}$/)) }),
});

/** What `simulateTransaction` and `simulateBundle` both say of a transaction. */
export const executionShape = v.object({
  err: errShape,
  logs: v.nullish(v.array(v.string()), []),
  unitsConsumed: v.nullish(count),
  innerInstructions: v.nullish(v.array(v.object({ instructions: v.array(innerShape) }))),
  fee: v.nullish(u64),
  preBalances: v.nullish(v.array(u64)),
  postBalances: v.nullish(v.array(u64)),
  preTokenBalances: v.nullish(v.array(tokenBalanceShape)),
});
export type Execution = v.InferOutput<typeof executionShape>;

/** A program cannot forge this line: all that it logs gets a prefix. */
const INNER_CALL = /^Program (\w{32,44}) invoke \[[2-9]\]$/;
const base58 = getBase58Encoder();

function innerCallsIn(logs: readonly string[]): InnerInstruction[] {
  return logs.flatMap((line) => {
    const program = INNER_CALL.exec(line)?.[1];
    return program ? { program: program as Address, accounts: [], data: new Uint8Array() } : [];
  });
}

/** Where the node does not list them by address, the logs still tell which programs were called. */
function innerInstructionsOf({ innerInstructions, logs }: Execution): InnerInstruction[] {
  const listed = innerInstructions?.flatMap(({ instructions }) => instructions);
  if (!listed?.every((inner) => 'programId' in inner)) return innerCallsIn(logs);
  return listed.map(({ programId, accounts, data }) => ({
    program: programId,
    accounts,
    data: base58.encode(data) as Uint8Array,
  }));
}

export function toSimulation(execution: Execution, slot: bigint, after: Simulation['after']): Simulation {
  const { err, logs, unitsConsumed, fee, preBalances, preTokenBalances } = execution;
  // The guard's compute limit is worked out from this, so a guess would break the transaction.
  if (err === null && unitsConsumed == null) throw new UnusableReply('it does not say what compute was used');
  const tokenAmounts = preTokenBalances?.map(
    ({ accountIndex, uiTokenAmount }) => [accountIndex, BigInt(uiTokenAmount.amount)] as const,
  );
  return {
    slot,
    failure: err === null ? null : failureOf(err),
    logs,
    unitsConsumed: unitsConsumed ?? 0,
    after,
    innerInstructions: innerInstructionsOf(execution),
    ...(fee != null && { fee }),
    ...(preBalances?.length && { lamportsBefore: preBalances }),
    ...(tokenAmounts && { tokenAmountsBefore: new Map(tokenAmounts) }),
  };
}
