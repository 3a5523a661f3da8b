import { getBase58Encoder, LEGACY_TRANSACTION_SIZE_LIMIT, V1_TRANSACTION_SIZE_LIMIT } from '@solana/kit';
import * as v from 'valibot';
import { InvalidTransaction } from '../chain/transaction-error.ts';
import { decodeWire, type WireTransaction } from '../chain/wire.ts';
import { invalidParams } from './method.ts';

const TYPE_NAME = 'solana_transaction::versioned::VersionedTransaction';
const V1_FIRST_BYTE = 0x81;

export const transactionEncodingParam = v.nullish(v.picklist(['base58', 'base64']), 'base58');

export function decodeTransaction(text: string, encoding: 'base58' | 'base64'): WireTransaction {
  const alphabet = encoding === 'base64' ? /^[A-Za-z0-9+/]*={0,2}$/ : /^[1-9A-HJ-NP-Za-km-z]*$/;
  if (!alphabet.test(text)) throw invalidParams(`invalid ${encoding} encoding`);
  const bytes = encoding === 'base64' ? Buffer.from(text, 'base64') : getBase58Encoder().encode(text);
  const limit = bytes[0] === V1_FIRST_BYTE ? V1_TRANSACTION_SIZE_LIMIT : LEGACY_TRANSACTION_SIZE_LIMIT;
  if (bytes.length > limit) {
    throw invalidParams(`decoded ${TYPE_NAME} too large: ${bytes.length} bytes (max: ${limit} bytes)`);
  }
  try {
    return decodeWire(Uint8Array.from(bytes));
  } catch (error) {
    if (error instanceof InvalidTransaction) throw error;
    throw invalidParams(`failed to deserialize ${TYPE_NAME}: io error: failed to fill whole buffer`);
  }
}
