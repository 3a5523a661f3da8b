import type { Address } from '@solana/kit';
import * as v from 'valibot';
import type { Account } from '../../solana/account.ts';
import { decodedLength, fromBase64 } from './base64.ts';
import { UnusableReply } from './endpoint-error.ts';

export const COMMITMENT = 'confirmed';
const U64_MAX = 2n ** 64n - 1n;
/** Kit's `isAddress` decodes, which is too slow for every key of every reply. */
const BASE58_KEY = /^[1-9A-HJ-NP-Za-km-z]{32,44}$/;

export const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
export const u64 = v.pipe(
  v.union([count, v.bigint()]),
  v.transform((value) => BigInt(value)),
  v.maxValue(U64_MAX),
);
export const addressShape = v.custom<Address>((text) => typeof text === 'string' && BASE58_KEY.test(text));
export const base64Pair = v.strictTuple([
  v.pipe(
    v.string(),
    v.check((text) => text.length % 4 === 0),
  ),
  v.literal('base64'),
]);
export const context = v.object({ slot: u64 });

export const accountShape = v.object({
  lamports: u64,
  owner: addressShape,
  executable: v.boolean(),
  // A proxy written in JavaScript rounds the usual value, 2^64 - 1, up and out of range.
  rentEpoch: v.fallback(u64, U64_MAX),
  space: v.nullish(count),
  data: base64Pair,
});
export const accountList = v.array(v.nullable(accountShape));
export type RawAccount = v.InferOutput<typeof accountShape>;

export function check<Shape extends v.GenericSchema>(shape: Shape, result: unknown): v.InferOutput<Shape> {
  const parsed = v.safeParse(shape, result, { abortEarly: true });
  if (parsed.success) return parsed.output;
  throw new UnusableReply(`its ${v.getDotPath(parsed.issues[0]) ?? 'result'} is missing or wrong`);
}

export function checkLength<T>(list: readonly T[] | null | undefined, asked: number): readonly T[] {
  const given = list ?? [];
  if (given.length !== asked) throw new UnusableReply(`it has ${given.length} entries, not ${asked}`);
  return given;
}

/** A proxy may drop `minContextSlot` on the way, so the answer is held to it too. */
export function checkSlot(slot: bigint, minSlot: bigint | undefined): bigint {
  if (slot < (minSlot ?? 0n)) throw new UnusableReply(`it is at slot ${slot}, not yet ${minSlot}`, 'lagging');
  return slot;
}

export function atLeast(minSlot: bigint | undefined): { commitment: string; minContextSlot?: number } {
  return { commitment: COMMITMENT, minContextSlot: minSlot === undefined ? undefined : Number(minSlot) };
}

/** `sliced` is true where the node was asked to cut the data itself. */
export type Cut = Readonly<{ maxDataBytes: number; sliced: boolean }>;

/** Null for an account that does not exist: one that was just closed comes with 0 lamports. */
export function toAccount(address: Address, raw: RawAccount | null, cut: Cut): Account | null {
  if (!raw || raw.lamports === 0n) return null;
  const [text] = raw.data;
  const sent = decodedLength(text);
  const size = raw.space ?? sent;
  if (sent !== size && !(cut.sliced && sent === Math.min(size, cut.maxDataBytes))) {
    throw new UnusableReply(`it has ${sent} bytes of an account of ${size}`);
  }
  const { lamports, owner: program, executable, rentEpoch } = raw;
  return {
    address,
    lamports,
    program,
    executable,
    rentEpoch,
    size,
    data: fromBase64(text, cut.maxDataBytes),
  };
}

export function toAccounts(
  addresses: readonly Address[],
  list: readonly (RawAccount | null)[] | null | undefined,
  cut: Cut,
): Map<Address, Account> {
  const raws = checkLength(list, addresses.length);
  const accounts = addresses.flatMap((address, index) => toAccount(address, raws[index] ?? null, cut) ?? []);
  return new Map(accounts.map((account) => [account.address, account]));
}
