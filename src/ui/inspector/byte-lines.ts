import { bytesToHex } from '@noble/hashes/utils.js';
import type { Field } from '../../accounts/field.ts';
import type { Phrase } from '../../accounts/phrase.ts';
import { integerAt } from '../../guard/assess/evaluate.ts';
import type { DataComparison } from '../../guard/rules/rule.ts';
import { INTEGER_TYPES } from '../../lighthouse/check.ts';
import { keccak256 } from '../../lighthouse/hash.ts';
import { MAX_COMPARED_BYTES } from '../../settings/rule-schema.ts';
import type { Account } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { sizeOf } from '../rules/kinds/data.ts';
import { type Seed, seedOf } from '../rules/kinds.ts';
import type { Line } from './line-list.tsx';

type Place = NonNullable<Field['at']>;

/** That the value at this place stays what it is. */
function comparisonAt(account: Account, { offset, type }: Place): DataComparison {
  const { data } = account;
  if (type === 'bool') return { type, operator: '==', value: data[offset] !== 0 };
  if (type === 'address') return { type, operator: '==', value: addressAt(data, offset) };
  return { type, operator: '==', value: String(integerAt(account, offset, type)) };
}

function dataSeed({ address }: Account, offset: number, comparison: DataComparison): Seed {
  return seedOf({ kind: 'data', account: address, offset, comparison }, {});
}

/** A field that lies in no one place can only be held by the hash of the whole account. */
export function fieldLine(account: Account, { label, value, at }: Field): Line {
  const seed: Seed = at
    ? dataSeed(account, at.offset, comparisonAt(account, at))
    : { kind: 'unchanged', draft: { account: account.address } };
  return { label, value, seed };
}

/** Each way in which exactly these bytes can be read. */
export function selectionLines(account: Account, offset: number, end: number): Line[] {
  const { data } = account;
  const length = end - offset;
  const types: Place['type'][] = [
    ...INTEGER_TYPES,
    ...((data[offset] ?? 0) <= 1 ? ['bool' as const] : []),
    'address',
  ];
  const lines = types
    .filter((type) => sizeOf(type) === length)
    .map((type): Line => {
      const comparison = comparisonAt(account, { offset, type });
      return {
        label: `As ${type}`,
        value: phraseOf(comparison),
        seed: dataSeed(account, offset, comparison),
      };
    });
  if (length > MAX_COMPARED_BYTES) return lines;
  const value = bytesToHex(data.subarray(offset, end));
  const seed = dataSeed(account, offset, { type: 'bytes', operator: '==', value });
  return [...lines, { label: 'As bytes', value: [value], code: true, seed }];
}

export function hashLine({ address, data }: Account, offset: number, end: number): Line {
  const hash = bytesToHex(keccak256(data.subarray(offset, end)));
  const length = end - offset;
  const seed = seedOf(
    { kind: 'unchanged', account: address, offset, length, whole: length === data.length, hash },
    {},
  );
  return { label: 'Keccak-256', value: [hash], code: true, seed };
}

function phraseOf({ type, value }: DataComparison): Phrase {
  if (type === 'bool') return [value ? 'Yes' : 'No'];
  return type === 'address' ? [{ address: value }] : [BigInt(value).toLocaleString()];
}
