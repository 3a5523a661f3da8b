import { type Address, type EncodedAccount, lamports, type ReadonlyUint8Array } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { LiteSVM } from 'litesvm';

/** An account without lamports does not exist, whatever the runtime still holds for it. */
export function readAccount(svm: LiteSVM, address: Address): EncodedAccount | null {
  const account = svm.getAccount(address);
  return account.exists && account.lamports > 0n ? account : null;
}

export function emptyAccount(address: Address): EncodedAccount {
  return {
    address,
    data: new Uint8Array(),
    executable: false,
    lamports: lamports(0n),
    programAddress: SYSTEM_PROGRAM_ADDRESS,
    space: 0n,
  };
}

export function isSameAccount(a: EncodedAccount, b: EncodedAccount): boolean {
  return (
    a.lamports === b.lamports &&
    a.programAddress === b.programAddress &&
    asBuffer(a.data).equals(asBuffer(b.data))
  );
}

/** A view, not a copy: accounts can weigh 10 MB. */
export function asBuffer(bytes: ReadonlyUint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
