import { i64, key, oneOf, option, seed, struct, u32, u64 } from './fields.ts';
import { byTag, type Parser, parserOf } from './layout.ts';

const authorityType = oneOf(u32, ['Staker', 'Withdrawer']);
const SEEDED = { authorityType, authoritySeed: seed, authorityOwner: key };
const LAMPORTS = { lamports: u64 };
const UNTIL = { unixTimestamp: option(i64), epoch: option(u64) };
const SYSVARS = 'clockSysvar stakeHistorySysvar';

/** The new custodian is an account, yet is reported inside the lockup. */
const setLockupChecked: Parser = (data, accounts) => {
  const lockup = struct({ ...UNTIL, custodian: () => accounts[2] });
  return parserOf(['setLockupChecked', 'stakeAccount custodian', { lockup }])(data, accounts);
};

export const parseStake = byTag(u32, {
  0: [
    'initialize',
    'stakeAccount rentSysvar',
    {
      authorized: struct({ staker: key, withdrawer: key }),
      lockup: struct({ unixTimestamp: i64, epoch: u64, custodian: key }),
    },
  ],
  1: ['authorize', 'stakeAccount clockSysvar authority custodian?', { newAuthority: key, authorityType }],
  2: ['delegate', `stakeAccount voteAccount ${SYSVARS} stakeConfigAccount stakeAuthority`],
  3: ['split', 'stakeAccount newSplitAccount stakeAuthority', LAMPORTS],
  4: ['withdraw', `stakeAccount destination ${SYSVARS} withdrawAuthority custodian?`, LAMPORTS],
  5: ['deactivate', 'stakeAccount clockSysvar stakeAuthority'],
  6: ['setLockup', 'stakeAccount custodian', { lockup: struct({ ...UNTIL, custodian: option(key) }) }],
  7: ['merge', `destination source ${SYSVARS} stakeAuthority`],
  8: [
    'authorizeWithSeed',
    'stakeAccount authorityBase clockSysvar? custodian?',
    { newAuthorized: key, ...SEEDED },
  ],
  9: ['initializeChecked', 'stakeAccount rentSysvar staker withdrawer'],
  10: ['authorizeChecked', 'stakeAccount clockSysvar authority newAuthority custodian?', { authorityType }],
  11: ['authorizeCheckedWithSeed', 'stakeAccount authorityBase clockSysvar newAuthorized custodian?', SEEDED],
  12: setLockupChecked,
  13: ['getMinimumDelegation', '_any'],
  14: ['deactivateDelinquent', 'stakeAccount voteAccount referenceVoteAccount'],
  15: ['redelegate', 'stakeAccount newStakeAccount voteAccount stakeConfigAccount stakeAuthority'],
  16: ['moveStake', 'source destination stakeAuthority', LAMPORTS],
  17: ['moveLamports', 'source destination stakeAuthority', LAMPORTS],
});
