import { createHash } from 'node:crypto';
import { type EncodedAccount, getBase58Decoder, getBase58Encoder } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { LiteSVM } from 'litesvm';
import type { AccountKey } from './account-keys.ts';
import { asBuffer, readAccount } from './accounts.ts';
import type { WireTransaction } from './wire.ts';

const ADVANCE_NONCE = 4;
const NONCE_BYTES = 80;
const AUTHORITY_OFFSET = 8;
const VALUE_OFFSET = 40;

/** The nonce account that keeps this transaction alive, if it has one. */
export function findNonceAccount(
  svm: LiteSVM,
  { instructions: [first], message }: WireTransaction,
  keys: AccountKey[],
): EncodedAccount | null {
  if (!first || keys[first.programIndex]?.address !== SYSTEM_PROGRAM_ADDRESS) return null;
  if (first.data.length < 4 || first.data.readUInt32LE(0) !== ADVANCE_NONCE) return null;
  const passed = first.accounts.map((index) => keys[index]);
  const account = passed[0]?.writable ? readAccount(svm, passed[0].address) : null;
  if (account?.programAddress !== SYSTEM_PROGRAM_ADDRESS || account.data.length !== NONCE_BYTES) return null;
  const field = (offset: number): string =>
    getBase58Decoder().decode(account.data.slice(offset, offset + 32));
  const authority = field(AUTHORITY_OFFSET);
  const isAuthorised = passed.some((key) => key?.signer && key.address === authority);
  return isAuthorised && field(VALUE_OFFSET) === message.lifetimeToken ? account : null;
}

/** A cluster spends the nonce of a failed transaction too; LiteSVM does not. */
export function withAdvancedNonce(svm: LiteSVM, account: EncodedAccount): EncodedAccount {
  const blockhash = asBuffer(getBase58Encoder().encode(svm.latestBlockhash()));
  const data = Uint8Array.from(account.data);
  data.set(createHash('sha256').update('DURABLE_NONCE').update(blockhash).digest(), VALUE_OFFSET);
  return { ...account, data };
}
