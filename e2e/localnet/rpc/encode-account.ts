import { zstdCompressSync } from 'node:zlib';
import { type EncodedAccount, getBase58Decoder } from '@solana/kit';
import * as v from 'valibot';
import { LOOKUP_TABLE_HEADER_BYTES, LOOKUP_TABLE_PROGRAM_ADDRESS } from '../chain/account-keys.ts';
import { asBuffer } from '../chain/accounts.ts';
import type { Chain } from '../chain/chain.ts';
import {
  readDecimals,
  readHolding,
  TOKEN_2022_PROGRAM_ADDRESS,
  tokenAmount,
} from '../chain/token-balances.ts';
import { countParam, invalidParams, RpcError } from './method.ts';

const MAX_BASE58_BYTES = 128;
/** What every rent-exempt account has. */
const RENT_EPOCH = 2n ** 64n - 1n;

export const encodingFields = {
  encoding: v.nullish(v.picklist(['binary', 'base58', 'base64', 'base64+zstd', 'jsonParsed'])),
  dataSlice: v.nullish(v.object({ offset: countParam, length: countParam })),
};

export type EncodingConfig = v.InferOutput<v.ObjectSchema<typeof encodingFields, undefined>>;

/** Kit reads a lookup table in this form alone. */
function parseLookupTable(data: Buffer): unknown {
  const addressAt = (offset: number): string => getBase58Decoder().decode(data.subarray(offset, offset + 32));
  const length = (data.length - LOOKUP_TABLE_HEADER_BYTES) / 32;
  if (length < 0 || !Number.isInteger(length)) return null;
  const info = {
    addresses: Array.from({ length }, (_, index) => addressAt(LOOKUP_TABLE_HEADER_BYTES + index * 32)),
    authority: data[21] ? addressAt(22) : undefined,
    deactivationSlot: String(data.readBigUInt64LE(4)),
    lastExtendedSlot: String(data.readBigUInt64LE(12)),
    lastExtendedSlotStartIndex: data[20],
  };
  return { parsed: { info, type: 'lookupTable' }, program: 'address-lookup-table', space: data.length };
}

/** Parses lookup tables and a token account's base fields. Anything else falls back to base64, as unknown data does. */
function parseAccount(chain: Chain, account: EncodedAccount): unknown {
  if (account.programAddress === LOOKUP_TABLE_PROGRAM_ADDRESS)
    return parseLookupTable(asBuffer(account.data));
  const holding = readHolding(account);
  const decimals = holding ? readDecimals(chain.account(holding.mint)) : undefined;
  if (!holding || decimals === undefined) return null;
  const data = asBuffer(account.data);
  const optionalAddress = (offset: number): string | undefined =>
    data[offset] ? getBase58Decoder().decode(data.subarray(offset + 4, offset + 36)) : undefined;
  const delegate = optionalAddress(72);
  const info = {
    closeAuthority: optionalAddress(129),
    delegate,
    delegatedAmount: delegate && tokenAmount(data.readBigUInt64LE(121), decimals),
    isNative: data[109] === 1,
    mint: holding.mint,
    owner: holding.owner,
    state: data[108] === 2 ? 'frozen' : 'initialized',
    tokenAmount: tokenAmount(holding.amount, decimals),
  };
  const program = account.programAddress === TOKEN_2022_PROGRAM_ADDRESS ? 'spl-token-2022' : 'spl-token';
  return { parsed: { info, type: 'account' }, program, space: data.length };
}

function encodeData(chain: Chain, account: EncodedAccount, { encoding, dataSlice }: EncodingConfig): unknown {
  const whole = asBuffer(account.data);
  const data = dataSlice ? whole.subarray(dataSlice.offset, dataSlice.offset + dataSlice.length) : whole;
  if (encoding === 'base64+zstd') return [zstdCompressSync(data).toString('base64'), encoding];
  if (encoding === 'jsonParsed') {
    if (dataSlice) {
      throw invalidParams(
        'Sliced account data can only be encoded using binary (base 58) or base64 encoding.',
      );
    }
    return parseAccount(chain, account) ?? [data.toString('base64'), 'base64'];
  }
  if (encoding !== 'base58' && encoding !== 'binary') return [data.toString('base64'), 'base64'];
  if (data.length > MAX_BASE58_BYTES) {
    throw new RpcError(
      -32600,
      `Encoded binary (base 58) data should be less than ${MAX_BASE58_BYTES} bytes, please use Base64 encoding.`,
    );
  }
  const text = getBase58Decoder().decode(data);
  return encoding === 'binary' ? text : [text, encoding];
}

export function encodeAccount(chain: Chain, account: EncodedAccount | null, config: EncodingConfig): unknown {
  if (!account) return null;
  return {
    data: encodeData(chain, account, config),
    executable: account.executable,
    lamports: account.lamports,
    owner: account.programAddress,
    rentEpoch: RENT_EPOCH,
    space: account.data.length,
  };
}
