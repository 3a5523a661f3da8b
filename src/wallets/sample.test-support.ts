import {
  AccountRole,
  type Address,
  appendTransactionMessageInstruction,
  type Blockhash,
  compileTransaction,
  compressTransactionMessageUsingAddressLookupTables,
  createTransactionMessage,
  getAddressDecoder,
  getTransactionEncoder,
  setTransactionMessageFeePayer,
  setTransactionMessageLifetimeUsingBlockhash,
  type TransactionVersion,
} from '@solana/kit';
import { type Bytes, readBytes } from './bytes.ts';

export const key = (byte: number): Address => getAddressDecoder().decode(new Uint8Array(32).fill(byte));

/** An unsigned transaction that `key(1)` pays for and `key(2)` signs too, as kit encodes it. */
export function sample(version: TransactionVersion, data: Uint8Array = Uint8Array.of(7)): Bytes {
  const accounts = [
    { address: key(2), role: AccountRole.WRITABLE_SIGNER },
    { address: key(3), role: AccountRole.WRITABLE },
  ];
  const lifetime = { blockhash: key(9) as string as Blockhash, lastValidBlockHeight: 0n };
  const draft = appendTransactionMessageInstruction(
    { programAddress: key(4), accounts, data },
    createTransactionMessage({ version: version as 0 }),
  );
  const compressed =
    version === 0 ? compressTransactionMessageUsingAddressLookupTables(draft, { [key(8)]: [key(3)] }) : draft;
  const message = setTransactionMessageLifetimeUsingBlockhash(
    lifetime,
    setTransactionMessageFeePayer(key(1), compressed as typeof draft),
  );
  return readBytes(getTransactionEncoder().encode(compileTransaction(message))) as Bytes;
}
