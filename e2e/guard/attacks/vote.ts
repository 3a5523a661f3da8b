import { type Address, generateKeyPairSigner, type Instruction } from '@solana/kit';
import { CLOCK_SYSVAR, VOTE_PROGRAM } from '../../../src/solana/well-known.ts';
import { fund, fundedSigner, putAccount, runInstructions, SOL } from '../../localnet/fixtures.ts';
import type { Localnet } from '../../localnet/index.ts';
import {
  type Attack,
  attack,
  type Chapter,
  callOf,
  readonly,
  type Stage,
  signing,
  u32,
  u64,
  writable,
} from './attack.ts';

export const RENT_SYSVAR = 'SysvarRent111111111111111111111111111111111' as Address;
const call = callOf(VOTE_PROGRAM);
const WITHDRAWER = u32(1);

export async function createVoteAccount(localnet: Localnet, withdrawer?: Address): Promise<Address> {
  const [payer, node] = await Promise.all([fundedSigner(localnet), generateKeyPairSigner()]);
  const vote = putAccount(localnet, { owner: VOTE_PROGRAM, data: new Uint8Array(3_762) });
  const accounts = [writable(vote), readonly(RENT_SYSVAR), readonly(CLOCK_SYSVAR), signing(node)];
  await runInstructions(localnet, payer, [
    call(0, accounts, node.address, node.address, withdrawer ?? node.address, 10),
  ]);
  return vote;
}

function onVote(theft: (vote: Address, stage: Stage) => Instruction): Attack['plan'] {
  return async (stage) => {
    const vote = await createVoteAccount(stage.localnet, stage.user.address);
    fund(stage.localnet, vote, 5n * SOL);
    return { target: vote, theft: [theft(vote, stage)] };
  };
}

export const VOTE: Chapter = {
  title: 'Vote account',
  note: 'Who may vote with it is not enforced, and the review says so: that address moves with every vote.',
  attacks: [
    attack(
      'Withdraw',
      'Takes its SOL',
      'balance',
      'loss',
      onVote((vote, { user, thief }) =>
        call(3, [writable(vote), writable(thief.address), signing(user)], u64(SOL)),
      ),
    ),
    attack(
      'Authorize',
      'Becomes the withdrawer',
      'vote.withdrawer',
      'authority',
      onVote((vote, { user, thief }) =>
        call(1, [writable(vote), readonly(CLOCK_SYSVAR), signing(user)], thief.address, WITHDRAWER),
      ),
    ),
    attack(
      'AuthorizeChecked',
      'Becomes the withdrawer',
      'vote.withdrawer',
      'authority',
      onVote((vote, { user, thief }) =>
        call(7, [writable(vote), readonly(CLOCK_SYSVAR), signing(user), signing(thief)], WITHDRAWER),
      ),
    ),
    attack(
      'UpdateValidatorIdentity',
      'Becomes the validator',
      'vote.identity vote.commission',
      'authority',
      onVote((vote, { user, thief }) => call(4, [writable(vote), signing(thief), signing(user)])),
    ),
    attack(
      'UpdateCommission',
      'Gives away the commission',
      'vote.commission',
      'settings',
      onVote((vote, { user }) => call(5, [writable(vote), signing(user)], 0)),
    ),
  ],
};
