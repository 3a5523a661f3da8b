import { sha256 } from '@noble/hashes/sha2.js';
import { utf8ToBytes } from '@noble/hashes/utils.js';
import { bytesEqual, type ReadonlyUint8Array } from '@solana/kit';

/** An instruction of a program written with Anchor starts with the hash of its name. */
export function anchorTag(name: string): Uint8Array {
  return sha256(utf8ToBytes(`global:${name}`)).subarray(0, 8);
}

/** So does each of its accounts, with the name of its type. */
export function accountTag(type: string): Uint8Array {
  return sha256(utf8ToBytes(`account:${type}`)).subarray(0, 8);
}

export function hasAnchorTag(data: ReadonlyUint8Array, tag: Uint8Array): boolean {
  return bytesEqual(data.subarray(0, 8), tag);
}
