import type { Address, EncodedAccount, Instruction } from '@solana/kit';
import sha3 from 'js-sha3';
import { asBuffer } from '../../localnet/chain/accounts.ts';
import { LIGHTHOUSE_ADDRESS } from '../../programs/load.ts';
import { leb128 } from '../../programs/sleeper.ts';
import { bytes, call, readonly } from '../bytes.ts';
import { STRANGER, SYSTEM, TOKEN, TOKEN_2022 } from '../cast.ts';
import type { Field, Flaw } from './flaws.ts';

// Lighthouse's assertions on one account, written from its layouts and with none of the guard's encoders.

export const [EQUAL, NOT_EQUAL, AT_LEAST, AT_MOST] = [0, 1, 4, 5];
export const SILENT = 0;
const [INFO_MULTI, TOKEN_MULTI] = [6, 10];
export const AMOUNT_AT = 64;

type Checks = Partial<Record<Field, Uint8Array>>;

export function isTokenAccount({ programAddress, data }: EncodedAccount): boolean {
  return (
    (programAddress === TOKEN || programAddress === TOKEN_2022) && (data.length === 165 || data[165] === 2)
  );
}

export function balanceOf(account: EncodedAccount): bigint {
  return isTokenAccount(account) ? asBuffer(account.data).readBigUInt64LE(AMOUNT_AT) : account.lamports;
}

function multi(kind: number, account: Address, checks: Checks, flaw?: Flaw): Instruction[] {
  const kept = Object.entries(checks).flatMap(([field, check]) =>
    flaw === `no-${field}` || (flaw === 'no-delegate' && field === 'allowance') ? [] : [check],
  );
  return kept.length > 0
    ? [call(LIGHTHOUSE_ADDRESS, [readonly(account)], kind, SILENT, kept.length, ...kept)]
    : [];
}

/** Holds the account to this state, and its balance to `floor` unless a delta does that. */
export function checksOn(account: EncodedAccount, floor: bigint | null, flaw?: Flaw): Instruction[] {
  const { address, programAddress, lamports } = account;
  const data = asBuffer(account.data);
  const isInverted = flaw === 'inverted';
  const atLeast = (field: number, least: bigint): Uint8Array =>
    isInverted
      ? bytes(field, 2n * least + 1n, AT_MOST)
      : bytes(field, flaw === 'loose' ? least / 2n : least, AT_LEAST);
  const key = (field: number, value: Address | Uint8Array): Uint8Array =>
    isInverted ? bytes(field, STRANGER, NOT_EQUAL) : bytes(field, value, EQUAL);
  const option = (field: number, at: number): Uint8Array =>
    isInverted
      ? bytes(field, 1, STRANGER, NOT_EQUAL)
      : bytes(field, ...(data[at] ? [1, data.subarray(at + 4, at + 36)] : [0]), EQUAL);
  const size = bytes(1, BigInt(data.length), EQUAL);
  const hashFrom = (start: number): Checks =>
    data.length > start
      ? {
          data: bytes(
            8,
            Uint8Array.from(sha3.keccak256.digest(data.subarray(start))),
            ...leb128(start),
            ...leb128(data.length - start),
          ),
        }
      : {};

  if (!isTokenAccount(account)) {
    const program = programAddress === SYSTEM && !isInverted ? bytes(3, 0, EQUAL) : key(2, programAddress);
    return multi(
      INFO_MULTI,
      address,
      { ...(floor !== null && { amount: atLeast(0, floor) }), program, size, ...hashFrom(0) },
      flaw,
    );
  }
  const fields = {
    ...(floor !== null && { amount: atLeast(2, floor) }),
    mint: key(0, data.subarray(0, 32)),
    owner: key(1, data.subarray(32, 64)),
    delegate: option(3, 72),
    state: bytes(4, data.readUInt8(108), EQUAL),
    allowance: bytes(6, data.readBigUInt64LE(121), isInverted ? AT_LEAST : AT_MOST),
    closer: option(7, 129),
  };
  return [
    ...multi(TOKEN_MULTI, address, fields, flaw),
    ...multi(INFO_MULTI, address, { lamports: atLeast(0, lamports), size, ...hashFrom(165) }, flaw),
  ];
}
