import { bytesToHex } from '@noble/hashes/utils.js';
import { keccak256 } from '../../../lighthouse/hash.ts';
import { InputFault } from '../../forms/fault.ts';
import { ACCOUNT, chosen, OFFSET, type RuleKind } from '../rule-kind.ts';
import { parseHex, parseOffset } from '../typed-bytes.ts';

/** Hashing takes a compute unit for every two bytes, so this is over a third of what a transaction may use. */
const MAX_HASHED_BYTES = 1024 * 1024;

const SCOPES = [
  ['whole', 'All of its data'],
  ['range', 'A range of it'],
] as const;

export const unchanged: RuleKind<'unchanged'> = {
  title: 'Data unchanged',
  example: 'An account, or a part of it, stays byte for byte as it is.',
  inputs: (draft) => [
    ACCOUNT,
    { name: 'scope', label: 'Covers', options: SCOPES },
    ...(chosen(draft, 'scope', SCOPES) === 'range'
      ? [OFFSET, { name: 'length', label: 'Length', hint: 'In bytes' }]
      : []),
    {
      name: 'hash',
      label: 'Keccak-256',
      look: 'code',
      pinned: true,
      hint: 'Left empty, it is the hash of what is there now',
    },
  ],
  async build(entries) {
    const whole = entries.choice('scope', SCOPES) === 'whole';
    const wanted = whole ? null : entries.count('length', MAX_HASHED_BYTES);
    const account = await entries.account(
      wanted ? entries.read('offset', parseOffset) + wanted : MAX_HASHED_BYTES,
    );
    const length = wanted ?? account.size;
    if (length > MAX_HASHED_BYTES) {
      throw new InputFault('scope', 'Over 1 MB is too much to hash in a transaction. Choose a range of it.');
    }
    const offset = whole ? 0 : entries.offsetIn(account, length);
    const hash =
      entries.optional('hash', (text) => parseHex(text, 32)) ??
      bytesToHex(keccak256(account.data.subarray(offset, offset + length)));
    return { kind: 'unchanged', account: account.address, offset, length, whole, hash };
  },
  draftOf: ({ account, offset, length, whole, hash }) => ({
    account,
    scope: whole ? 'whole' : 'range',
    offset: String(offset),
    length: String(length),
    hash,
  }),
};
