import {
  type AccountMeta,
  AccountRole,
  type Address,
  getI32Encoder,
  getU16Encoder,
  getU128Encoder,
  type Instruction,
  type ReadonlyUint8Array,
  type TransactionSigner,
} from '@solana/kit';
import { deriveAddress } from '../../../src/solana/addresses.ts';
import { anchorTag } from '../../../src/solana/anchor.ts';
import { bytes, readonly, signing } from '../../guard/attacks/attack.ts';

export { bytes, u32, u64, writable } from '../../guard/attacks/attack.ts';

type Part = Parameters<typeof bytes>[number];
/** A bare address is read-only, and a bare signer is a read-only signer. */
export type Listed = Address | TransactionSigner | AccountMeta;

export const U64_MAX = 2n ** 64n - 1n;

export const u16 = (value: number): ReadonlyUint8Array => getU16Encoder().encode(value);
export const i32 = (value: number): ReadonlyUint8Array => getI32Encoder().encode(value);
export const u128 = (value: bigint): ReadonlyUint8Array => getU128Encoder().encode(value);
export const seed = (words: string): Uint8Array => new TextEncoder().encode(words);

export function paying(signer: TransactionSigner): AccountMeta {
  return signing(signer, AccountRole.WRITABLE_SIGNER);
}

export function derived(program: Address, ...seeds: Part[]): Address {
  return deriveAddress(
    program,
    seeds.map((part) => bytes(part)),
  ).address;
}

function metaOf(listed: Listed): AccountMeta {
  if (typeof listed === 'string') return readonly(listed);
  return 'role' in listed ? listed : signing(listed);
}

/** An instruction goes by its Anchor name, or by its first byte. */
export function callsTo(
  programAddress: Address,
): (name: string | number, accounts: readonly Listed[], ...data: Part[]) => Instruction {
  return (name, accounts, ...data) => ({
    programAddress,
    accounts: accounts.map(metaOf),
    data: bytes(typeof name === 'string' ? anchorTag(name) : name, ...data),
  });
}
