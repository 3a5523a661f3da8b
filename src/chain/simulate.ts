import { type Address, getCompiledTransactionMessageDecoder, getTransactionDecoder } from '@solana/kit';
import * as v from 'valibot';
import type { Simulation } from '../guard/simulation.ts';
import type { SimulationOptions } from './chain.ts';
import { executionShape, toSimulation } from './execution.ts';
import { slotCheck } from './freshness.ts';
import type { Link } from './link.ts';
import { explainTableRefusal } from './lookup-tables.ts';
import { toBase64 } from './rpc/base64.ts';
import { call } from './rpc/call.ts';
import { EndpointError, UnusableReply } from './rpc/endpoint-error.ts';
import { accountList, atLeast, check, context, toAccounts } from './rpc/shapes.ts';

const replyShape = v.object({
  context,
  value: v.object({ ...executionShape.entries, accounts: v.nullish(accountList) }),
});

/** A list of nulls is how a node says that it has nothing to show. Taken as true, it closes every account. */
function checkAllClosed(
  transaction: Uint8Array,
  asked: readonly Address[],
  balances: readonly bigint[],
): void {
  const { messageBytes } = getTransactionDecoder().decode(transaction);
  const { staticAccounts } = getCompiledTransactionMessageDecoder().decode(messageBytes);
  if (staticAccounts.some((address, index) => balances[index] && asked.includes(address))) {
    throw new UnusableReply('it leaves out accounts that still exist');
  }
}

function readSimulation(
  result: unknown,
  transaction: Uint8Array,
  options: SimulationOptions,
  fresh: (slot: bigint) => bigint,
): Simulation {
  const { accounts: asked = [], maxDataBytes = Number.POSITIVE_INFINITY } = options;
  const { context, value } = check(replyShape, result);
  const slot = fresh(context.slot);
  if (value.err !== null || asked.length === 0) return toSimulation(value, transaction, slot, new Map());
  const after = toAccounts(asked, value.accounts, { maxDataBytes, sliced: false });
  if (after.size === 0 && value.postBalances) checkAllClosed(transaction, asked, value.postBalances);
  return toSimulation(value, transaction, slot, after);
}

export async function simulate(
  link: Link,
  transaction: Uint8Array,
  options: SimulationOptions = {},
): Promise<Simulation> {
  const { accounts: addresses = [], maxReplyBytes, minSlot, replaceBlockhash = false } = options;
  const { asksInnerInstructions } = link.memory;
  const config = {
    encoding: 'base64',
    sigVerify: false,
    replaceRecentBlockhash: replaceBlockhash,
    innerInstructions: asksInnerInstructions || undefined,
    accounts: addresses.length > 0 ? { addresses, encoding: 'base64' } : undefined,
    ...atLeast(minSlot),
  };
  const fresh = slotCheck(link, minSlot);
  try {
    return await call(link, {
      method: 'simulateTransaction',
      params: [toBase64(transaction), config],
      maxReplyBytes,
      read: (result) => readSimulation(result, transaction, options, fresh),
      doubt: ({ failure }) => failure?.name === 'BlockhashNotFound',
    });
  } catch (error) {
    if (!(error instanceof EndpointError) || error.code !== 'refused') throw error;
    if (!asksInnerInstructions || !/inner_?instructions/i.test(error.said)) {
      throw explainTableRefusal(link, error);
    }
    link.memory.asksInnerInstructions = false;
    return simulate(link, transaction, options);
  }
}
