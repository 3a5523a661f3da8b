import type { Address } from '@solana/kit';
import * as v from 'valibot';
import type { Chain } from './chain.ts';
import { ChainError } from './chain-error.ts';
import { checkProgramCache, executionShape, toSimulation } from './execution.ts';
import { slotCheck } from './freshness.ts';
import type { Link } from './link.ts';
import { toBase64 } from './rpc/base64.ts';
import { call } from './rpc/call.ts';
import { UnusableReply } from './rpc/endpoint-error.ts';
import { accountList, check, context, toAccounts } from './rpc/shapes.ts';

type Options = Readonly<{ accounts: readonly Address[]; maxDataBytes: number }>;
type Result = Awaited<ReturnType<Chain['simulateBundle']>>;

/** Jito's limit. */
const MAX_TRANSACTIONS = 20;

const stepShape = v.object({
  ...executionShape.entries,
  preExecutionAccounts: v.nullish(accountList),
  postExecutionAccounts: v.nullish(accountList),
});
const replyShape = v.object({
  context,
  value: v.object({
    summary: v.union([v.literal('succeeded'), v.object({ failed: v.unknown() })]),
    transactionResults: v.array(stepShape),
  }),
});

function readLast(
  result: unknown,
  transactions: readonly Uint8Array[],
  { accounts, maxDataBytes }: Options,
  fresh: (slot: bigint) => bigint,
): Result {
  const count = transactions.length;
  const { context, value } = check(replyShape, result);
  fresh(context.slot);
  const steps = value.transactionResults;
  checkProgramCache(steps.find(({ err }) => err !== null)?.err ?? value.summary);
  const last = steps.length === count ? steps.at(-1) : undefined;
  const failedAt = steps.findIndex(({ err }) => err !== null);
  if (value.summary === 'succeeded' && (!last || failedAt >= 0)) {
    throw new UnusableReply('its summary and its results disagree');
  }
  // Older Jito nodes leave the failed transaction's result out, and its accounts.
  const lastFailedAlone = failedAt === count - 1 && last?.preExecutionAccounts?.length === accounts.length;
  if (!last || (value.summary !== 'succeeded' && !lastFailedAlone)) return null;
  const cut = { maxDataBytes, sliced: false };
  const after = last.err === null ? toAccounts(accounts, last.postExecutionAccounts, cut) : new Map();
  return {
    before: toAccounts(accounts, last.preExecutionAccounts, cut),
    simulation: toSimulation(last, transactions.at(-1) ?? new Uint8Array(), context.slot, after),
  };
}

export async function simulateBundle(
  link: Link,
  transactions: readonly Uint8Array[],
  options: Options,
): Promise<Result> {
  const { withoutBundles } = link.memory;
  const endpoints = link.endpoints.filter((url) => !withoutBundles.get(url));
  const count = transactions.length;
  if (endpoints.length === 0 || count === 0 || count > MAX_TRANSACTIONS) return null;
  const lastOnly = transactions.map((_, index) =>
    index === count - 1 ? { addresses: options.accounts, encoding: 'base64' } : null,
  );
  // The bank is left to its default, the confirmed one.
  const config = {
    preExecutionAccountsConfigs: lastOnly,
    postExecutionAccountsConfigs: lastOnly,
    transactionEncoding: 'base64',
    skipSigVerify: true,
    replaceRecentBlockhash: false,
  };
  const fresh = slotCheck(link);
  try {
    return await call(
      { ...link, endpoints },
      {
        method: 'simulateBundle',
        params: [{ encodedTransactions: transactions.map(toBase64) }, config],
        read: (result) => readLast(result, transactions, options, fresh),
      },
    );
  } catch (error) {
    if (!(error instanceof ChainError) || !['forbidden', 'refused', 'too-large'].includes(error.code))
      throw error;
    if (error.code === 'forbidden') for (const url of endpoints) withoutBundles.set(url, true);
    return null;
  }
}
