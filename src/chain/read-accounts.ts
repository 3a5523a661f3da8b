import type { Address } from '@solana/kit';
import * as v from 'valibot';
import type { Snapshot } from './chain.ts';
import { slotCheck } from './freshness.ts';
import type { Link } from './link.ts';
import { ACCOUNTS_PER_CALL_AT } from './networks.ts';
import { call } from './rpc/call.ts';
import { mostTrustedFirst } from './rpc/endpoint.ts';
import { EndpointError, isTooManyInputs } from './rpc/endpoint-error.ts';
import { accountList, atLeast, type Cut, check, context, toAccounts } from './rpc/shapes.ts';

type Read = Cut & Readonly<{ minSlot?: bigint }>;

const replyShape = v.object({ context, value: accountList });

export function chunksOf<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

function merge(parts: readonly Snapshot[]): Snapshot {
  const slots = parts.flatMap((part) => part.slots).sort((a, b) => Number(a - b));
  return {
    accounts: new Map(parts.flatMap((part) => [...part.accounts])),
    slots: [slots[0] ?? 0n, slots.at(-1) ?? 0n],
  };
}

async function readOnce(link: Link, addresses: readonly Address[], read: Read): Promise<Snapshot> {
  const dataSlice = read.sliced ? { offset: 0, length: read.maxDataBytes } : undefined;
  const fresh = slotCheck(link, read.minSlot);
  const { accounts, slot, unsized } = await call(link, {
    method: 'getMultipleAccounts',
    params: [addresses, { encoding: 'base64', dataSlice, ...atLeast(read.minSlot) }],
    read(result) {
      const reply = check(replyShape, result);
      const accounts = toAccounts(addresses, reply.value, read);
      // An old node gives no `space`, so data that fills the slice may go on beyond it.
      const unsized = addresses.filter(
        (address, index) =>
          read.sliced &&
          reply.value[index]?.space == null &&
          accounts.get(address)?.size === read.maxDataBytes,
      );
      return { accounts, unsized, slot: fresh(reply.context.slot) };
    },
  });
  const snapshot: Snapshot = { accounts, slots: [slot, slot] };
  if (unsized.length === 0) return snapshot;
  for (const address of unsized) accounts.delete(address);
  return merge([snapshot, await readAll(link, unsized, { ...read, sliced: false, minSlot: slot })]);
}

async function readOrSplit(link: Link, addresses: readonly Address[], read: Read): Promise<Snapshot> {
  try {
    return await readOnce(link, addresses, read);
  } catch (error) {
    if (!(error instanceof EndpointError) || addresses.length <= 1) throw error;
    const half = Math.ceil(addresses.length / 2);
    if (error.code === 'too-large') {
      // One after the other, so that only one large reply is in memory at a time.
      const first = await readOrSplit(link, addresses.slice(0, half), read);
      return merge([first, await readOrSplit(link, addresses.slice(half), read)]);
    }
    if (!isTooManyInputs(error)) throw error;
    const stated = Number(/(?:max|limited to)\D{0,12}(\d+)/i.exec(error.said)?.[1]);
    const limit = stated >= 1 && stated < addresses.length ? stated : half;
    link.memory.accountsPerCall = Math.min(link.memory.accountsPerCall, limit);
    return readAll(link, addresses, read);
  }
}

export function accountsPerCall({ endpoints, memory }: Link): number {
  const known = ACCOUNTS_PER_CALL_AT.get(mostTrustedFirst(endpoints)[0]?.url ?? '');
  return Math.min(memory.accountsPerCall, known ?? memory.accountsPerCall);
}

async function readAll(link: Link, addresses: readonly Address[], read: Read): Promise<Snapshot> {
  // With nothing to read, the call is still made for its slot.
  const chunks = addresses.length > 0 ? chunksOf(addresses, accountsPerCall(link)) : [[]];
  return merge(await Promise.all(chunks.map((chunk) => readOrSplit(link, chunk, read))));
}

export function readAccounts(
  link: Link,
  addresses: readonly Address[],
  { maxDataBytes, minSlot }: { maxDataBytes: number; minSlot?: bigint },
): Promise<Snapshot> {
  const sliced = Number.isFinite(maxDataBytes);
  return readAll(link, [...new Set(addresses)], { maxDataBytes, minSlot, sliced });
}
