import type { ReadonlyUint8Array } from '@solana/kit';
import sha3 from 'js-sha3';
import type { Check } from './check.ts';

export function keccak256(bytes: ReadonlyUint8Array): Uint8Array {
  return new Uint8Array(sha3.keccak256.arrayBuffer(bytes as Uint8Array));
}

/** These bytes lie at this offset, in 35 bytes or so however many they are. */
export function hashCheck(offset: number, bytes: ReadonlyUint8Array): Check {
  return { kind: 'hash', offset, length: bytes.length, hash: keccak256(bytes) };
}
