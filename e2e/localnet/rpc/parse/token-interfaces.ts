import type { ReadonlyUint8Array } from '@solana/kit';
import * as token from '@solana-program/token-2022';
import { bool, end, type Field, oneOf, option, orNull, text, u8, u32, u64 } from './fields.ts';
import { byTag, type Layout, type Table } from './layout.ts';
import { optionalKey } from './token-fields.ts';

const string = text(u32);
const nullableKey = orNull(optionalKey);
const namedField = oneOf(u8, ['name', 'symbol', 'uri', null]);
const field: Field<string> = (data) => namedField(data) ?? string(data);
const [GROUP, METADATA] = ['group updateAuthority', 'metadata updateAuthority'];

const ROWS: readonly (readonly [ReadonlyUint8Array, ...Layout])[] = [
  [
    token.INITIALIZE_TOKEN_GROUP_DISCRIMINATOR,
    'initializeTokenGroup',
    'group mint mintAuthority',
    { updateAuthority: nullableKey, maxSize: u64, end },
  ],
  [token.UPDATE_TOKEN_GROUP_MAX_SIZE_DISCRIMINATOR, 'updateTokenGroupMaxSize', GROUP, { maxSize: u64, end }],
  [
    token.UPDATE_TOKEN_GROUP_UPDATE_AUTHORITY_DISCRIMINATOR,
    'updateTokenGroupAuthority',
    GROUP,
    { newAuthority: nullableKey, end },
  ],
  [
    token.INITIALIZE_TOKEN_GROUP_MEMBER_DISCRIMINATOR,
    'initializeTokenGroupMember',
    'member memberMint memberMintAuthority group groupUpdateAuthority',
    { end },
  ],
  [
    token.INITIALIZE_TOKEN_METADATA_DISCRIMINATOR,
    'initializeTokenMetadata',
    `${METADATA} mint mintAuthority`,
    { name: string, symbol: string, uri: string, end },
  ],
  [
    token.UPDATE_TOKEN_METADATA_FIELD_DISCRIMINATOR,
    'updateTokenMetadataField',
    METADATA,
    { field, value: string, end },
  ],
  [
    token.REMOVE_TOKEN_METADATA_KEY_DISCRIMINATOR,
    'removeTokenMetadataKey',
    METADATA,
    { idempotent: bool, key: string, end },
  ],
  [
    token.UPDATE_TOKEN_METADATA_UPDATE_AUTHORITY_DISCRIMINATOR,
    'updateTokenMetadataAuthority',
    METADATA,
    { newAuthority: nullableKey, end },
  ],
  [
    token.EMIT_TOKEN_METADATA_DISCRIMINATOR,
    'emitTokenMetadata',
    'metadata',
    { start: option(u64), end: option(u64), _end: end },
  ],
];

/** These have tags of eight bytes, whose first is like no other instruction's. */
export const INTERFACES: Table = Object.fromEntries(
  ROWS.map(([tag, ...layout]) => [
    tag[0],
    byTag((data) => data.take(7).join(), { [tag.slice(1).join()]: layout }),
  ]),
);
