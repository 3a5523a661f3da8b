import {
  type AccountMeta,
  AccountRole,
  type Address,
  type Instruction,
  type ReadonlyUint8Array,
  type TransactionSigner,
} from '@solana/kit';
import { addressBytes, deriveAddress } from '../../../src/solana/addresses.ts';
import { bytes, readonly, signing, u32 } from '../../guard/attacks/attack.ts';

/** An address is read-only, a signer signs, and null leaves out an optional account. */
export type Slot = Address | AccountMeta | TransactionSigner | null;

export function paying(signer: TransactionSigner): AccountMeta {
  return signing(signer, AccountRole.WRITABLE_SIGNER);
}

/** Metaplex's programs take their own address in the place of an account that is left out. */
export function callTo(
  programAddress: Address,
): (slots: readonly Slot[], ...data: Parameters<typeof bytes>) => Instruction {
  const metaOf = (slot: Slot): AccountMeta => {
    if (slot === null || typeof slot === 'string') return readonly(slot ?? programAddress);
    return 'role' in slot ? slot : signing(slot);
  };
  return (slots, ...data) => ({ programAddress, accounts: slots.map(metaOf), data: bytes(...data) });
}

export function list(items: readonly ReadonlyUint8Array[]): Uint8Array {
  return bytes(u32(items.length), ...items);
}

/** The seeds are addresses, or bytes. */
export function derived(program: Address, ...seeds: (Address | ReadonlyUint8Array)[]): Address {
  const encoded = seeds.map((seed) => (typeof seed === 'string' ? addressBytes(seed) : seed));
  return deriveAddress(program, encoded).address;
}
