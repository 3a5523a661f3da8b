import { utf8ToBytes } from '@noble/hashes/utils.js';
import type { Address } from '@solana/kit';
import type { Account, Accounts } from '../../solana/account.ts';
import { addressAt, addressBytes, bumpOf } from '../../solana/addresses.ts';
import { ensure, orNull } from '../../solana/layout.ts';
import { METADATA_PROGRAM } from '../../solana/well-known.ts';
import { type Phrase, say } from '../phrase.ts';
import type { Range } from '../pins.ts';

/** The account's first byte. */
const RECORD_KEY = 11;
/** The state, and whether a rule set's revision follows, which moves the rest. */
export const STATE: Range = [2, 4];
const STATES = ['unlocked', 'locked', 'listed'] as const;

/** What a delegate may do, and whether the NFT is gone after it. */
export type Role = Readonly<{ may: string; takes: boolean }>;

/** In the order of `TokenDelegateRole`: Sale, Transfer, Utility, Staking, Standard, LockedTransfer, Migration. */
const ROLES: readonly Role[] = [
  { may: 'sell or take', takes: true },
  { may: 'take', takes: true },
  { may: 'lock or burn', takes: true },
  { may: 'lock', takes: false },
  { may: 'take, lock or burn', takes: true },
  { may: 'lock, or send to one fixed address,', takes: true },
  { may: 'take or lock', takes: true },
];

/** A pNFT's token account is always frozen. This record says who may have it thawed, and for what. */
export type TokenRecord = Readonly<{
  status: (typeof STATES)[number];
  delegate: Address | null;
  role: Role | null;
  /** The only address to which the delegate may send it. */
  destination: Address | null;
  /** The role and the destination. */
  terms: Range;
}>;

export function decodeTokenRecord({ program, data }: Account): TokenRecord | null {
  if (program !== METADATA_PROGRAM || data[0] !== RECORD_KEY) return null;
  const delegateAt = STATE[1] + (data[3] ? 8 : 0);
  const roleAt = delegateAt + (data[delegateAt] ? 33 : 1);
  const destinationAt = roleAt + (data[roleAt] ? 2 : 1);
  // The oldest records end before the destination.
  const end = data[destinationAt] ? destinationAt + 33 : destinationAt;
  const status = STATES[data[2] ?? -1];
  const role = data[roleAt] ? ROLES[data[roleAt + 1] ?? -1] : null;
  ensure(status !== undefined && role !== undefined && end <= data.length);
  return {
    status,
    delegate: data[delegateAt] ? addressAt(data, delegateAt + 1) : null,
    role,
    destination: data[destinationAt] ? addressAt(data, destinationAt + 1) : null,
    terms: [roleAt, end],
  };
}

/** A record names neither its token account nor its owner: only its address does. */
export function isRecordOf(record: Address, { address, data }: Account): boolean {
  const [prefix, suffix] = [utf8ToBytes('metadata'), utf8ToBytes('token_record')];
  const seeds = [prefix, addressBytes(METADATA_PROGRAM), data.subarray(0, 32), suffix, addressBytes(address)];
  return bumpOf(record, METADATA_PROGRAM, seeds) !== null;
}

/** Null unless the token account holds a pNFT whose record is among the accounts. */
export function recordOf(token: Account, accounts: Accounts): TokenRecord | null {
  for (const account of accounts.values()) {
    const record = orNull(() => decodeTokenRecord(account));
    if (record && isRecordOf(account.address, token)) return record;
  }
  return null;
}

/** To follow "may" or "lets someone". */
export function powerInWords({ role, destination }: TokenRecord, nft: Phrase): Phrase {
  if (destination) return say`lock ${nft}, or send it to ${{ address: destination }}`;
  return say`${role?.may ?? 'use'} ${nft}${role?.takes === false ? ' (but not take it)' : ''}`;
}
