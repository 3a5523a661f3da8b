import {
  type Address,
  addDecoderSizePrefix,
  type Decoder,
  getAddressDecoder,
  getArrayDecoder,
  getBytesDecoder,
  getDiscriminatedUnionDecoder,
  getNullableDecoder,
  getStructDecoder,
  getU8Decoder,
  getU16Decoder,
  getU32Decoder,
  getU64Decoder,
} from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { accountTag, hasAnchorTag } from '../../solana/anchor.ts';
import { orNull } from '../../solana/layout.ts';

export const SQUADS = 'SQDS4ep65T869zMMBKyuUq6aD6EgTu8psMjkvj52pCf' as Address;

const [key, u8, u16, u32, u64] = [
  getAddressDecoder(),
  getU8Decoder(),
  getU16Decoder(),
  getU32Decoder(),
  getU64Decoder(),
];
const keys = getArrayDecoder(key);
const bytes = addDecoderSizePrefix(getBytesDecoder(), u32);
const member = getStructDecoder([
  ['key', key],
  ['permissions', u8],
]);
const message = getStructDecoder([
  ['signers', u8],
  ['writableSigners', u8],
  ['otherWritable', u8],
  ['keys', keys],
  [
    'instructions',
    getArrayDecoder(
      getStructDecoder([
        ['program', u8],
        ['accounts', bytes],
        ['data', bytes],
      ]),
    ),
  ],
]);
const PROPOSED = [
  ['multisig', key],
  ['creator', key],
  ['index', u64],
  ['bump', u8],
] as const;
const SPENDING = [
  ['createKey', key],
  ['vault', u8],
  ['mint', key],
  ['amount', u64],
  ['period', u8],
] as const;

export type Decoding<State> = Readonly<{
  /** Null for another type of account. It throws on data that the program cannot have written. */
  decode(account: Account): State | null;
  /** For an account that is only consulted. */
  in(account: Account | undefined): State | null;
}>;

export type StateOf<Type> = Type extends Decoding<infer State> ? State : never;

function decoding<State>(type: string, decoder: Decoder<State>): Decoding<State> {
  const tag = accountTag(type);
  const decode = ({ data }: Account): State | null =>
    hasAnchorTag(data, tag) ? decoder.decode(data, 8) : null;
  return { decode, in: (account) => (account?.program === SQUADS ? orNull(() => decode(account)) : null) };
}

export const MULTISIG = decoding(
  'Multisig',
  getStructDecoder([
    ['createKey', key],
    ['configAuthority', key],
    ['threshold', u16],
    ['timeLock', u32],
    ['lastIndex', u64],
    ['staleIndex', u64],
    ['rentCollector', getNullableDecoder(key)],
    ['bump', u8],
    ['members', getArrayDecoder(member)],
  ]),
);

export const PROPOSAL = decoding(
  'Proposal',
  getStructDecoder([
    ['multisig', key],
    ['index', u64],
    ['status', u8],
    ['since', u64],
    ['bump', u8],
    ['approved', keys],
    ['rejected', keys],
    ['cancelled', keys],
  ]),
);

export const VAULT_TRANSACTION = decoding(
  'VaultTransaction',
  getStructDecoder([
    ...PROPOSED,
    ['vault', u8],
    ['vaultBump', u8],
    ['signerBumps', bytes],
    ['message', message],
  ]),
);

export const BATCH = decoding(
  'Batch',
  getStructDecoder([...PROPOSED, ['vault', u8], ['vaultBump', u8], ['size', u32]]),
);

export const BATCH_TRANSACTION = decoding(
  'VaultBatchTransaction',
  getStructDecoder([
    ['bump', u8],
    ['signerBumps', bytes],
    ['message', message],
  ]),
);

export const CONFIG_TRANSACTION = decoding(
  'ConfigTransaction',
  getStructDecoder([
    ...PROPOSED,
    [
      'actions',
      getArrayDecoder(
        getDiscriminatedUnionDecoder([
          ['AddMember', member],
          ['RemoveMember', getStructDecoder([['key', key]])],
          ['ChangeThreshold', getStructDecoder([['threshold', u16]])],
          ['SetTimeLock', getStructDecoder([['seconds', u32]])],
          ['AddSpendingLimit', getStructDecoder([...SPENDING, ['members', keys], ['destinations', keys]])],
          ['RemoveSpendingLimit', getStructDecoder([['limit', key]])],
          ['SetRentCollector', getStructDecoder([['collector', getNullableDecoder(key)]])],
        ]),
      ),
    ],
  ]),
);

export const SPENDING_LIMIT = decoding(
  'SpendingLimit',
  getStructDecoder([
    ['multisig', key],
    ...SPENDING,
    ['remaining', u64],
    ['lastReset', u64],
    ['bump', u8],
    ['members', keys],
    ['destinations', keys],
  ]),
);

export type Multisig = StateOf<typeof MULTISIG>;
export type ProposedMessage = StateOf<typeof VAULT_TRANSACTION>['message'];
export type ConfigAction = StateOf<typeof CONFIG_TRANSACTION>['actions'][number];

/** Its members, and the key that can change them without a vote. */
export function keysOf({ members, configAuthority }: Multisig): Address[] {
  return [configAuthority, ...members.map((it) => it.key)];
}
