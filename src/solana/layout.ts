import type { ReadonlyUint8Array } from '@solana/kit';
import type { Account } from './account.ts';
import { cleanText } from './clean-text.ts';

/** Reading past the end of the data throws, which is how a kind learns that an account is malformed. */
export function viewOf({ data }: Readonly<{ data: ReadonlyUint8Array }>): DataView {
  return new DataView(data.buffer, data.byteOffset, data.length);
}

export function isWhole({ data, size }: Account): boolean {
  return data.length === size;
}

export function u64At(account: Account, offset: number): bigint {
  return viewOf(account).getBigUint64(offset, true);
}

/** A little-endian number wider than 64 bits. `bytes` is a multiple of 8. */
export function unsignedAt(
  account: Readonly<{ data: ReadonlyUint8Array }>,
  offset: number,
  bytes: number,
): bigint {
  const low = viewOf(account).getBigUint64(offset, true);
  return bytes > 8 ? low | (unsignedAt(account, offset + 8, bytes - 8) << 64n) : low;
}

/** Throws unless the condition holds; `defineKind` turns that into `MalformedAccount`. */
export function ensure(condition: boolean): asserts condition {
  if (!condition) throw new RangeError('Unexpected account data.');
}

/** For an account that is only consulted. One that is to be guarded must be refused when it cannot be read. */
export function orNull<Value>(read: () => Value): Value | null {
  try {
    return read();
  } catch {
    return null;
  }
}

const MAX_TEXT = 200;

/** A Borsh string, and the offset after it. */
export function stringAt(account: Account, offset: number): [text: string, end: number] {
  const end = offset + 4 + viewOf(account).getUint32(offset, true);
  ensure(end <= account.data.length);
  return [cleanText(new TextDecoder().decode(account.data.subarray(offset + 4, end)), MAX_TEXT), end];
}
