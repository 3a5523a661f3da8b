import * as v from 'valibot';
import { key, type Layouts, oneOf, seed, struct, u8, u32, u64, type Writer } from './layout.ts';

function bytes(length: number): Writer {
  return (value) =>
    v.parse(v.pipe(v.array(v.unknown()), v.length(length)), value).flatMap((byte) => [...u8(byte)]);
}

const plainRole = oneOf(['Voter', 'Withdrawer'], u32);
const blsVoter = struct({
  VoterWithBLS: struct({ bls_pubkey: bytes(48), bls_proof_of_possession: bytes(96) }),
});
const authorityType: Writer = (value) =>
  typeof value === 'string' ? plainRole(value) : [...u32(2), ...blsVoter(value)];
const SEEDED = { authorityType, authorityOwner: key, authoritySeed: seed };

/** Those that move SOL or hand over a role. The votes themselves put nothing at stake. */
export const VOTE_LAYOUTS: Layouts = {
  authorize: [1, 'voteAccount clockSysvar authority', { newAuthority: key, authorityType }],
  withdraw: [3, 'voteAccount destination withdrawAuthority', { lamports: u64 }],
  updateValidatorIdentity: [4, 'voteAccount newValidatorIdentity withdrawAuthority'],
  updateCommission: [5, 'voteAccount withdrawAuthority', { commission: u8 }],
  authorizeChecked: [7, 'voteAccount clockSysvar authority newAuthority', { authorityType }],
  authorizeWithSeed: [10, 'voteAccount clockSysvar authorityBaseKey', { ...SEEDED, newAuthority: key }],
  authorizeCheckedWithSeed: [11, 'voteAccount clockSysvar authorityBaseKey newAuthority', SEEDED],
  updateCommissionCollector: [
    17,
    'voteAccount newCollector withdrawAuthority',
    { commissionKind: oneOf(['InflationRewards', 'BlockRevenue'], u32) },
  ],
  depositDelegatorRewards: [19, 'voteAccount source', { deposit: u64 }],
};
