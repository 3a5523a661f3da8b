import * as v from 'valibot';
import { callFrom, i64, key, type Layouts, oneOf, option, seed, struct, u32, u64 } from './layout.ts';

const authorityType = oneOf(['Staker', 'Withdrawer'], u32);
const SEEDED = { authorityType, authoritySeed: seed, authorityOwner: key };
const LAMPORTS = { lamports: u64 };
const UNTIL = { unixTimestamp: option(i64), epoch: option(u64) };
const SYSVARS = 'clockSysvar stakeHistorySysvar';
const lockupShape = v.object({ custodian: v.optional(v.unknown()) });

export const STAKE_LAYOUTS: Layouts = {
  initialize: [
    0,
    'stakeAccount rentSysvar',
    {
      authorized: struct({ staker: key, withdrawer: key }),
      lockup: struct({ unixTimestamp: i64, epoch: u64, custodian: key }),
    },
  ],
  authorize: [1, 'stakeAccount clockSysvar authority custodian?', { newAuthority: key, authorityType }],
  delegate: [2, `stakeAccount voteAccount ${SYSVARS} stakeConfigAccount stakeAuthority`],
  split: [3, 'stakeAccount newSplitAccount stakeAuthority', LAMPORTS],
  withdraw: [4, `stakeAccount destination ${SYSVARS} withdrawAuthority custodian?`, LAMPORTS],
  deactivate: [5, 'stakeAccount clockSysvar stakeAuthority'],
  setLockup: [6, 'stakeAccount custodian', { lockup: struct({ ...UNTIL, custodian: option(key) }) }],
  merge: [7, `destination source ${SYSVARS} stakeAuthority`],
  authorizeWithSeed: [
    8,
    'stakeAccount authorityBase clockSysvar? custodian?',
    { newAuthorized: key, ...SEEDED },
  ],
  initializeChecked: [9, 'stakeAccount rentSysvar staker withdrawer'],
  authorizeChecked: [10, 'stakeAccount clockSysvar authority newAuthority custodian?', { authorityType }],
  authorizeCheckedWithSeed: [11, 'stakeAccount authorityBase clockSysvar newAuthorized custodian?', SEEDED],
  // The new custodian is an account, yet is reported inside the lockup.
  setLockupChecked: (info) =>
    callFrom([12, 'stakeAccount custodian next?', { lockup: struct(UNTIL) }], {
      ...info,
      next: v.parse(lockupShape, info.lockup).custodian,
    }),
  getMinimumDelegation: [13, ''],
  deactivateDelinquent: [14, 'stakeAccount voteAccount referenceVoteAccount'],
  moveStake: [16, 'source destination stakeAuthority', LAMPORTS],
  moveLamports: [17, 'source destination stakeAuthority', LAMPORTS],
};
