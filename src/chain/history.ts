import type { Blockhash, Signature } from '@solana/kit';
import * as v from 'valibot';
import { most } from '../solana/numbers.ts';
import type { Chain, TransactionStatus } from './chain.ts';
import { errShape } from './execution.ts';
import { failureOf } from './failure.ts';
import { noteLanding, slotCheck } from './freshness.ts';
import type { Link } from './link.ts';
import { chunksOf } from './read-accounts.ts';
import { fromBase64 } from './rpc/base64.ts';
import { call } from './rpc/call.ts';
import { EndpointError, HISTORY_NOT_AVAILABLE } from './rpc/endpoint-error.ts';
import type { Route } from './rpc/request.ts';
import { addressShape, base64Pair, COMMITMENT, check, checkLength, context, u64 } from './rpc/shapes.ts';

/** Agave's limit on `getSignatureStatuses`. */
const SIGNATURES_PER_CALL = 256;

const validityShape = v.object({ context, value: v.boolean() });
const blockhashShape = v.object({ value: v.object({ blockhash: addressShape }) });
const statusShape = v.object({
  slot: u64,
  err: errShape,
  confirmationStatus: v.nullish(v.picklist(['processed', 'confirmed', 'finalized'])),
});
const statusesShape = v.object({ value: v.array(v.nullable(statusShape)) });
const landedShape = v.nullable(
  v.object({
    transaction: base64Pair,
    meta: v.nullable(v.object({ logMessages: v.nullish(v.array(v.string())) })),
  }),
);

function keepsNoHistory(error: unknown): boolean {
  return error instanceof EndpointError && error.rpcCode === HISTORY_NOT_AVAILABLE;
}

export function isBlockhashValid(link: Link, blockhash: string): Promise<boolean> {
  const fresh = slotCheck(link);
  return call(link, {
    method: 'isBlockhashValid',
    params: [blockhash, { commitment: COMMITMENT }],
    read(result) {
      const reply = check(validityShape, result);
      if (!reply.value) fresh(reply.context.slot);
      return reply.value;
    },
    doubt: (valid) => !valid,
  });
}

export function latestBlockhash(route: Route): Promise<Blockhash> {
  return call(route, {
    method: 'getLatestBlockhash',
    params: [{ commitment: COMMITMENT }],
    read: (result) => check(blockhashShape, result).value.blockhash as string as Blockhash,
  });
}

function toStatus(status: v.InferOutput<typeof statusShape> | null): TransactionStatus | null {
  // A block that is only processed can still be dropped.
  if (!status || status.confirmationStatus === 'processed') return null;
  return { slot: status.slot, failure: status.err === null ? null : failureOf(status.err) };
}

export async function statuses(
  link: Link,
  signatures: readonly Signature[],
  searchTransactionHistory: boolean,
): Promise<readonly (TransactionStatus | null)[]> {
  const ask = (chunk: readonly Signature[]): Promise<(TransactionStatus | null)[]> =>
    call(link, {
      method: 'getSignatureStatuses',
      params: [chunk, { searchTransactionHistory }],
      read: (result) => checkLength(check(statusesShape, result).value, chunk.length).map(toStatus),
    });
  try {
    const found = (await Promise.all(chunksOf(signatures, SIGNATURES_PER_CALL).map(ask))).flat();
    const latest = most(0n, ...found.map((status) => status?.slot ?? 0n));
    if (latest > 0n) noteLanding(link, latest);
    return found;
  } catch (error) {
    if (searchTransactionHistory && keepsNoHistory(error)) return statuses(link, signatures, false);
    throw error;
  }
}

export async function landedTransaction(
  route: Route,
  signature: Signature,
): ReturnType<Chain['landedTransaction']> {
  try {
    return await call(route, {
      method: 'getTransaction',
      params: [signature, { encoding: 'base64', commitment: COMMITMENT, maxSupportedTransactionVersion: 1 }],
      read(result) {
        const landed = check(landedShape, result);
        return landed && { bytes: fromBase64(landed.transaction[0]), logs: landed.meta?.logMessages ?? [] };
      },
    });
  } catch (error) {
    if (keepsNoHistory(error)) return null;
    throw error;
  }
}
