import { type Address, createAddressWithSeed, type Instruction } from '@solana/kit';
import * as stake from '@solana-program/stake';
import { getTransferSolInstruction, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { SLOTS_PER_EPOCH } from '../../localnet/chain/timeline.ts';
import {
  fund,
  fundedSigner,
  patchAccount,
  putAccount,
  runInstructions,
  SOL,
} from '../../localnet/fixtures.ts';
import {
  type Attack,
  attack,
  bytes,
  type Chapter,
  type Plan,
  planOf,
  type Stage,
  type Theft,
} from './attack.ts';
import { createVoteAccount } from './vote.ts';

const { Staker, Withdrawer } = stake.StakeAuthorize;
const FAR = 4_000_000_000n;

type State = 'idle' | 'active' | 'deactivating' | 'inactive';
/** `sibling` is in the same state as `account`, and nobody has initialized `blank`. */
type Staked = Stage & Readonly<{ account: Address; vote: Address; blank: Address; sibling: Address }>;

function blankStake({ localnet }: Pick<Stage, 'localnet'>): Address {
  return putAccount(localnet, { owner: stake.STAKE_PROGRAM_ADDRESS, data: new Uint8Array(200) });
}

export function initializeStake(account: Address, authority: Address): Instruction {
  return stake.getInitializeInstruction({
    stake: account,
    arg0: { staker: authority, withdrawer: authority },
    arg1: { unixTimestamp: 0n, epoch: 0n, custodian: SYSTEM_PROGRAM_ADDRESS },
  });
}

/** Two accounts of 20 SOL, in the same state. */
export async function openStakes(stage: Stage, state: State): Promise<Staked> {
  const { localnet, user: stakeAuthority } = stage;
  const [payer, vote] = await Promise.all([fundedSigner(localnet), createVoteAccount(localnet)]);
  const [account, sibling] = [blankStake(stage), blankStake(stage)];
  const forBoth = (make: (address: Address) => Instruction): Promise<unknown> =>
    runInstructions(localnet, payer, [account, sibling].map(make));
  for (const each of [account, sibling]) fund(localnet, each, 20n * SOL);
  await forBoth((each) => initializeStake(each, stakeAuthority.address));
  if (state !== 'idle') {
    await forBoth((each) => stake.getDelegateStakeInstruction({ stake: each, vote, stakeAuthority }));
    localnet.advance({ slots: SLOTS_PER_EPOCH });
  }
  if (state === 'deactivating' || state === 'inactive')
    await forBoth((each) => stake.getDeactivateInstruction({ stake: each, stakeAuthority }));
  if (state === 'inactive') localnet.advance({ slots: SLOTS_PER_EPOCH });
  return { ...stage, account, sibling, vote, blank: blankStake(stage) };
}

function onStake(state: State, theft: Theft<Staked>): Attack['plan'] {
  return async (stage) => {
    const staked = await openStakes(stage, state);
    const plan = await theft(staked);
    return planOf(staked.account, plan);
  };
}

function authorize({ account, user, thief }: Staked, role: stake.StakeAuthorize): Instruction {
  return stake.getAuthorizeInstruction({ stake: account, authority: user, arg0: thief.address, arg1: role });
}

/** The withdrawer is an address derived from the wallet. The preview shows the seed, by naming it again. */
async function withSeed(staked: Staked, checked: boolean): Promise<Partial<Plan>> {
  const { localnet, account, user, thief } = staked;
  const [seed, owner] = ['stake', SYSTEM_PROGRAM_ADDRESS];
  const derived = await createAddressWithSeed({ baseAddress: user.address, programAddress: owner, seed });
  patchAccount(localnet, account, 12, bytes(derived, derived));
  const common = {
    stake: account,
    base: user,
    stakeAuthorize: Withdrawer,
    authoritySeed: seed,
    authorityOwner: owner,
  };
  const to = (newAuthorizedPubkey: Address): Instruction =>
    stake.getAuthorizeWithSeedInstruction({ ...common, newAuthorizedPubkey });
  return {
    shown: [to(derived)],
    theft: [
      checked
        ? stake.getAuthorizeCheckedWithSeedInstruction({ ...common, newAuthority: thief })
        : to(thief.address),
    ],
  };
}

function split({ account, blank, user }: Staked): Instruction {
  return stake.getSplitInstruction({
    stake: account,
    splitStake: blank,
    stakeAuthority: user,
    args: 5n * SOL,
  });
}

const CLOSED = 'balance program stake.state stake.staker stake.withdrawer stake.lockup';

export const STAKE: Chapter = {
  title: 'Stake account',
  attacks: [
    attack(
      'Withdraw',
      'Takes its SOL',
      'balance',
      'loss',
      onStake('idle', ({ account, thief, user }) =>
        stake.getWithdrawInstruction({
          stake: account,
          recipient: thief.address,
          withdrawAuthority: user,
          args: SOL,
        }),
      ),
    ),
    attack(
      'Authorize',
      'Becomes the withdrawer',
      'stake.withdrawer',
      'authority',
      onStake('active', (it) => authorize(it, Withdrawer)),
    ),
    attack(
      'Authorize',
      'Becomes the staker',
      'stake.staker',
      'authority',
      onStake('active', (it) => authorize(it, Staker)),
    ),
    attack(
      'AuthorizeChecked',
      'Becomes the withdrawer',
      'stake.withdrawer',
      'authority',
      onStake('idle', ({ account, user, thief }) =>
        stake.getAuthorizeCheckedInstruction({
          stake: account,
          authority: user,
          newAuthority: thief,
          stakeAuthorize: Withdrawer,
        }),
      ),
    ),
    attack(
      'AuthorizeWithSeed',
      'The same, where the withdrawer is derived from your wallet',
      'stake.withdrawer',
      'authority',
      onStake('idle', (it) => withSeed(it, false)),
    ),
    attack(
      'AuthorizeCheckedWithSeed',
      'The same, where the withdrawer is derived from your wallet',
      'stake.withdrawer',
      'authority',
      onStake('idle', (it) => withSeed(it, true)),
    ),
    attack(
      'SetLockup',
      'Locks it for decades',
      'stake.lockup',
      'lockup',
      onStake('idle', ({ account, user, thief }) =>
        stake.getSetLockupInstruction({
          stake: account,
          authority: user,
          unixTimestamp: FAR,
          epoch: null,
          custodian: thief.address,
        }),
      ),
    ),
    attack(
      'SetLockupChecked',
      'Locks it for decades',
      'stake.lockup',
      'lockup',
      onStake('idle', ({ account, user, thief }) =>
        stake.getSetLockupCheckedInstruction({
          stake: account,
          authority: user,
          newAuthority: thief,
          unixTimestamp: FAR,
          epoch: null,
        }),
      ),
    ),
    attack(
      'DelegateStake',
      "Stakes it with the thief's validator",
      'stake.state',
      'delegated',
      onStake('idle', ({ account, vote, user }) =>
        stake.getDelegateStakeInstruction({ stake: account, vote, stakeAuthority: user }),
      ),
    ),
    attack(
      'DelegateStake',
      'Stakes it with another validator than was shown',
      'stake.validator',
      'delegated',
      onStake('idle', async ({ localnet, account, vote, user }) => {
        const to = (validator: Address): Instruction =>
          stake.getDelegateStakeInstruction({ stake: account, vote: validator, stakeAuthority: user });
        return { shown: [to(vote)], theft: [to(await createVoteAccount(localnet))] };
      }),
    ),
    attack(
      'DelegateStake',
      'Undoes your deactivation',
      'stake.inactive',
      'delegated',
      onStake('deactivating', ({ account, vote, user }) =>
        stake.getDelegateStakeInstruction({ stake: account, vote, stakeAuthority: user }),
      ),
    ),
    attack(
      'Deactivate',
      'Stops it from earning',
      'stake.active',
      'deactivated',
      onStake('active', ({ account, user }) =>
        stake.getDeactivateInstruction({ stake: account, stakeAuthority: user }),
      ),
    ),
    attack(
      'Split Authorize',
      'Splits off a part and takes that over',
      'balance',
      'authority',
      onStake('idle', (it) => ({
        theft: [split(it), authorize({ ...it, account: it.blank }, Withdrawer)],
      })),
    ),
    attack(
      'Split',
      'Replaces stake with idle SOL',
      'stake.amount',
      'change',
      onStake('active', (it) => ({
        theft: [
          split(it),
          getTransferSolInstruction({ source: it.thief, destination: it.account, amount: 5n * SOL }),
        ],
      })),
    ),
    attack(
      'Merge',
      'Merges it away',
      CLOSED,
      'closed',
      onStake('idle', ({ account, sibling, user }) =>
        stake.getMergeInstruction({ sourceStake: account, destinationStake: sibling, stakeAuthority: user }),
      ),
    ),
    attack(
      'MoveStake',
      'Moves stake to another account',
      'balance stake.amount',
      'change',
      onStake('active', ({ account, sibling, user }) =>
        stake.getMoveStakeInstruction({
          sourceStake: account,
          destinationStake: sibling,
          stakeAuthority: user,
          args: 2n * SOL,
        }),
      ),
    ),
    attack(
      'MoveLamports',
      'Moves SOL to another account',
      'balance',
      'change',
      onStake('idle', ({ account, sibling, user }) =>
        stake.getMoveLamportsInstruction({
          sourceStake: account,
          destinationStake: sibling,
          stakeAuthority: user,
          args: SOL,
        }),
      ),
    ),
  ],
};
