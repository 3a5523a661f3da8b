import {
  base64,
  ensure,
  type Field,
  type Info,
  i64,
  key,
  list,
  oneOf,
  option,
  orNull,
  seed,
  struct,
  u8,
  u16,
  u32,
  u64,
} from './fields.ts';
import { byTag } from './layout.ts';

const U64_MAX = 2n ** 64n - 1n;
const BLS_KEY_BYTES = 48;
const BLS_PROOF_BYTES = 96;

const withBls = struct({
  bls_pubkey: list(() => BLS_KEY_BYTES, u8),
  bls_proof_of_possession: list(() => BLS_PROOF_BYTES, u8),
});
const role = oneOf(u32, ['Voter', 'Withdrawer', 'VoterWithBLS']);
const authorityType: Field = (data) => {
  const name = role(data);
  return name === 'VoterWithBLS' ? { [name]: withBls(data) } : name;
};
const commissionKind = oneOf(u32, ['InflationRewards', 'BlockRevenue']);

const varint: Field<bigint> = (data) => {
  const byte = BigInt(u8(data));
  return byte < 0x80n ? byte : (byte & 0x7fn) | (varint(data) << 7n);
};

const STAMP = { hash: key, timestamp: orNull(option(i64)) };
const vote = struct({ slots: list(u64, u64), ...STAMP });
const update = struct({
  lockouts: list(u64, struct({ slot: u64, confirmation_count: u32 })),
  root: orNull(option(u64)),
  ...STAMP,
});

/** Each slot is written as its distance from the one before, starting at the root. */
const compact: Field<Info> = (data) => {
  const written = u64(data);
  const root = written === U64_MAX ? null : written;
  let slot = root ?? 0n;
  const next: Field<bigint> = () => {
    slot += varint(data);
    ensure(slot <= U64_MAX);
    return slot;
  };
  return {
    root,
    ...struct({ lockouts: list(varint, struct({ slot: next, confirmation_count: u8 })), ...STAMP })(data),
  };
};
const towerSync: Field<Info> = (data) => ({ ...compact(data), blockId: key(data) });

const SEEDED = { authorityType, authorityOwner: key, authoritySeed: seed };
const VOTING = 'voteAccount voteAuthority';
const VOTING_WITH_SYSVARS = 'voteAccount slotHashesSysvar clockSysvar voteAuthority';

export const parseVote = byTag(u32, {
  0: [
    'initialize',
    'voteAccount rentSysvar clockSysvar node',
    { _node: key, authorizedVoter: key, authorizedWithdrawer: key, commission: u8 },
  ],
  1: ['authorize', 'voteAccount clockSysvar authority', { newAuthority: key, authorityType }],
  2: ['vote', VOTING_WITH_SYSVARS, { vote }],
  3: ['withdraw', 'voteAccount destination withdrawAuthority', { lamports: u64 }],
  4: ['updateValidatorIdentity', 'voteAccount newValidatorIdentity withdrawAuthority'],
  5: ['updateCommission', 'voteAccount withdrawAuthority', { commission: u8 }],
  6: ['voteSwitch', VOTING_WITH_SYSVARS, { vote, hash: key }],
  7: ['authorizeChecked', 'voteAccount clockSysvar authority newAuthority', { authorityType }],
  8: ['updatevotestate', VOTING, { voteStateUpdate: update }],
  9: ['updatevotestateswitch', VOTING, { voteStateUpdate: update, hash: key }],
  10: ['authorizeWithSeed', 'voteAccount clockSysvar authorityBaseKey', { ...SEEDED, newAuthority: key }],
  11: ['authorizeCheckedWithSeed', 'voteAccount clockSysvar authorityBaseKey newAuthority', SEEDED],
  12: ['compactupdatevotestate', VOTING, { voteStateUpdate: compact }],
  13: ['compactupdatevotestateswitch', VOTING, { voteStateUpdate: compact, hash: key }],
  14: ['towersync', VOTING, { towerSync }],
  15: ['towersyncswitch', VOTING, { towerSync, hash: key }],
  16: [
    'initializeV2',
    'voteAccount node inflationRewardsCollector blockRevenueCollector',
    {
      _node: key,
      authorizedVoter: key,
      authorizedVoterBlsPubkey: base64(BLS_KEY_BYTES),
      authorizedVoterBlsProofOfPossession: base64(BLS_PROOF_BYTES),
      authorizedWithdrawer: key,
      inflationRewardsCommissionBps: u16,
      blockRevenueCommissionBps: u16,
    },
  ],
  17: ['updateCommissionCollector', 'voteAccount newCollector withdrawAuthority', { commissionKind }],
  18: ['updateCommissionBps', 'voteAccount withdrawAuthority', { commissionBps: u16, commissionKind }],
  19: ['depositDelegatorRewards', 'voteAccount source', { deposit: u64 }],
});
