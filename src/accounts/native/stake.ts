import type { Address } from '@solana/kit';
import { getStakeStateV2Decoder, StakeInstruction } from '@solana-program/stake';
import type { Account } from '../../solana/account.ts';
import { ensure, orNull } from '../../solana/layout.ts';
import { STAKE_PROGRAM } from '../../solana/well-known.ts';
import { addressField, numberField, textField } from '../field.ts';
import { type Context, type Decoded, defineKind, type Sides } from '../kind.ts';
import { type Phrase, say, sol } from '../phrase.ts';
import {
  handover,
  holdNumber,
  lamportsHeld,
  pin,
  pinAuthority,
  pinProgram,
  type Range,
  sameBytes,
  standing,
  standingRole,
} from '../pins.ts';
import { danger, type Guarantee, info, type Notice, present, warning } from '../reading.ts';

type Stake = Readonly<{
  staker: Address;
  withdrawer: Address;
  lockup: Readonly<{ unixTimestamp: bigint; epoch: bigint; custodian: Address }>;
  delegation: Readonly<{ validator: Address; amount: bigint; deactivationEpoch: bigint | null }> | null;
}>;

const STATE: Range = [0, 4];
const STAKER: Range = [12, 44];
const WITHDRAWER: Range = [44, 76];
const LOCKUP: Range = [76, 124];
const VALIDATOR: Range = [124, 156];
const STAKED = 156;
const DEACTIVATION: Range = [172, 180];
const NEVER = 2n ** 64n - 1n;
const decoder = getStakeStateV2Decoder();

function decode({ data, size }: Account): Stake | null {
  if (data.every((byte) => byte === 0)) return null;
  const state = decoder.decode(data);
  if (state.__kind !== 'Initialized' && state.__kind !== 'Stake') return null;
  ensure(size >= 200);
  const [{ authorized, lockup }, staked] = state.fields;
  const { voterPubkey, stake: amount = 0n, deactivationEpoch = NEVER } = staked?.delegation ?? {};
  const delegation = voterPubkey
    ? {
        validator: voterPubkey,
        amount,
        deactivationEpoch: deactivationEpoch === NEVER ? null : deactivationEpoch,
      }
    : null;
  return { ...authorized, lockup, delegation };
}

function isLocked({ lockup }: Stake): boolean {
  return lockup.epoch > 0n || lockup.unixTimestamp > 0n;
}

function guaranteesOf(before: Stake | undefined, after: Decoded<Stake>, title: Phrase): Guarantee[] {
  const { staker, withdrawer, delegation } = after.state;
  const staked = before?.delegation?.amount;
  return present<Guarantee>([
    pinProgram(after, title),
    pin(after, STATE, 'stake.state', say`${title} is ${delegation ? '' : 'not '}delegated`),
    pinAuthority(after, STAKER, 'stake.staker', say`the staker of ${title}`, staker),
    pinAuthority(after, WITHDRAWER, 'stake.withdrawer', say`the withdrawer of ${title}`, withdrawer),
    pin(after, LOCKUP, 'stake.lockup', say`the lockup of ${title} is as previewed`),
    delegation &&
      pinAuthority(after, VALIDATOR, 'stake.validator', say`the validator of ${title}`, delegation.validator),
    // The epoch of a deactivation depends on when the transaction lands, so only whether there is one is held.
    delegation?.deactivationEpoch === null
      ? pin(after, DEACTIVATION, 'stake.active', say`${title} is not deactivated`)
      : delegation &&
        holdNumber(after, DEACTIVATION[0], '!=', NEVER, 'stake.inactive', say`${title} is not staked again`),
    // Stake can be split off and replaced with idle SOL, which the floor on lamports does not notice.
    delegation?.deactivationEpoch === null &&
      staked !== undefined &&
      staked <= delegation.amount && {
        ...holdNumber(
          after,
          STAKED,
          '>=',
          staked,
          'stake.amount',
          say`at least ${sol(staked)} in ${title} is staked`,
        ),
        asset: 'SOL',
      },
  ]);
}

/** The withdrawer can dismiss a staker, and a custodian can lift a lockup. */
function standingPowers(sides: Sides<Stake>, title: Phrase, context: Context): Guarantee[] {
  const { before, after } = sides;
  if (!before || !after) return [];
  const { staker, withdrawer } = after.state;
  const lockup = say`the lockup of ${title}`;
  return present([
    standingRole(sides, STAKER, say`the staker of ${title}`, staker, context),
    standingRole(sides, WITHDRAWER, say`the withdrawer of ${title}`, withdrawer, context),
    isLocked(after.state) &&
      sameBytes(before, after, LOCKUP) &&
      standing(pin(before, LOCKUP, 'standing', lockup), lockup),
  ]);
}

/** An account that is split off inherits its source's authorities and lockup, so those are no news. */
function splitFrom(address: Address, { calls, accounts }: Context): Stake | undefined {
  const split = calls.find(
    (call) =>
      call.program === STAKE_PROGRAM &&
      call.data[0] === StakeInstruction.Split &&
      call.accounts[1] === address,
  );
  const source = split?.accounts[0] && accounts.get(split.accounts[0]);
  return (source?.program === STAKE_PROGRAM && orNull(() => decode(source))) || undefined;
}

function isNewlyLocked(was: Stake | undefined, is: Stake): boolean {
  const parts = ['unixTimestamp', 'epoch', 'custodian'] as const;
  return isLocked(is) && parts.some((part) => was?.lockup[part] !== is.lockup[part]);
}

/** A custodian can lengthen a lockup without end, and so hold all of the stake to ransom. */
function grantedBy({ address, before, after }: Sides<Stake>, context: Context): bigint {
  if (!after || context.isUser(after.state.lockup.custodian)) return 0n;
  return isNewlyLocked(before?.state ?? splitFrom(address, context), after.state) ? after.lamports : 0n;
}

function noticesOf({ address, before, after }: Sides<Stake>, title: Phrase, context: Context): Notice[] {
  if (!after) return [info('closed', say`This closes ${title}.`)];
  const [was, is] = [before?.state ?? splitFrom(address, context), after.state];
  const roles = ['staker', 'withdrawer'] as const;
  return present([
    ...roles.map(
      (role) =>
        is[role] !== was?.[role] &&
        !context.isUser(is[role]) &&
        danger('authority', say`${{ address: is[role] }} becomes the ${role} of ${title}.`),
    ),
    was &&
      handover(say`the lockup custodian of ${title}`, was.lockup.custodian, is.lockup.custodian, context),
    isNewlyLocked(was, is) &&
      danger(
        'lockup',
        say`This locks ${title} until ${{ unixTime: is.lockup.unixTimestamp }} and epoch ${String(is.lockup.epoch)}.`,
      ),
    is.delegation &&
      (is.delegation.validator !== was?.delegation?.validator ||
        (is.delegation.deactivationEpoch === null && was.delegation.deactivationEpoch !== null)) &&
      info('delegated', say`This stakes ${title} with validator ${{ address: is.delegation.validator }}.`),
    was?.delegation?.deactivationEpoch === null &&
      is.delegation?.deactivationEpoch !== null &&
      warning('deactivated', say`This deactivates ${title}: it stops earning.`),
  ]);
}

export const stake = defineKind<Stake>({
  name: 'stake account',
  programs: [STAKE_PROGRAM],

  decode,

  fields: (state) =>
    present([
      addressField('Staker', state.staker, STAKER[0]),
      addressField('Withdrawer', state.withdrawer, WITHDRAWER[0]),
      isLocked(state)
        ? numberField('Locked until', { unixTime: state.lockup.unixTimestamp }, LOCKUP[0], 'i64')
        : textField('Lockup', 'none'),
      isLocked(state) && numberField('Locked until epoch', state.lockup.epoch, LOCKUP[0] + 8, 'u64'),
      isLocked(state) && addressField('Custodian', state.lockup.custodian, LOCKUP[0] + 16),
      addressField('Validator', state.delegation?.validator ?? null, VALIDATOR[0]),
      state.delegation &&
        numberField('Staked', { amount: state.delegation.amount, asset: 'SOL' }, STAKED, 'u64'),
      state.delegation &&
        numberField(
          'Deactivated in epoch',
          state.delegation.deactivationEpoch ?? 'not deactivated',
          DEACTIVATION[0],
          'u64',
        ),
    ]),

  reaches: ({ state }, { signsFor }) =>
    [state.staker, state.withdrawer, state.lockup.custodian].some(signsFor),

  read(sides, context) {
    const { address, before, after, latest } = sides;
    const title = say`the stake account ${{ address }}`;
    const owned = context.isUser(latest.state.withdrawer);
    // A staker who cannot withdraw can still split or move the stake.
    const kept = after && (owned || before?.state.withdrawer === after.state.withdrawer);
    const holding = lamportsHeld(
      address,
      title,
      before && (context.isUser(before.state.withdrawer) || !owned) && before,
      kept && after,
    );
    const pool = owned && !isLocked(latest.state) ? 'stake' : null;
    return {
      title,
      worth: 85,
      holdings: [{ ...holding, pool, granted: grantedBy(sides, context) }],
      guarantees: after
        ? [...guaranteesOf(before?.state, after, title), ...standingPowers(sides, title, context)]
        : [],
      notices: noticesOf(sides, title, context),
    };
  },
});
