import type { Address } from '@solana/kit';
import { getStakeStateV2Decoder } from '@solana-program/stake';
import { type Context, type Decoded, defineKind, type Sides } from './kind.ts';
import { addressField, ensure, numberField, textField } from './layout.ts';
import { type Phrase, say } from './phrase.ts';
import { handover, lamportsHeld, pin, pinAuthority, pinProgram, type Range, sameBytes } from './pins.ts';
import { danger, type Guarantee, info, type Notice, present, warning } from './reading.ts';

export const STAKE_PROGRAM = 'Stake11111111111111111111111111111111111111' as Address;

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
const DEACTIVATION: Range = [172, 180];
const NEVER = 2n ** 64n - 1n;
const decoder = getStakeStateV2Decoder();

function isLocked({ lockup }: Stake): boolean {
  return lockup.epoch > 0n || lockup.unixTimestamp > 0n;
}

function guaranteesOf(after: Decoded<Stake>, title: Phrase): Guarantee[] {
  const { staker, withdrawer, delegation } = after.state;
  return present([
    pinProgram(after, title),
    pin(after, STATE, 'stake.state', say`${title} is ${delegation ? '' : 'not '}delegated`),
    pinAuthority(after, STAKER, 'stake.staker', say`the staker of ${title}`, staker),
    pinAuthority(after, WITHDRAWER, 'stake.withdrawer', say`the withdrawer of ${title}`, withdrawer),
    pin(after, LOCKUP, 'stake.lockup', say`the lockup of ${title} is as previewed`),
    delegation &&
      pinAuthority(after, VALIDATOR, 'stake.validator', say`the validator of ${title}`, delegation.validator),
    // The epoch of a deactivation depends on when the transaction lands, so only its absence is pinned.
    delegation?.deactivationEpoch === null &&
      pin(after, DEACTIVATION, 'stake.active', say`${title} is not deactivated`),
  ]);
}

function noticesOf({ before, after }: Sides<Stake>, title: Phrase, context: Context): Notice[] {
  if (!after) return [info('closed', say`This closes ${title}.`)];
  const [was, is] = [before?.state, after.state];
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
    isLocked(is) &&
      !(before && sameBytes(before, after, LOCKUP)) &&
      danger(
        'lockup',
        say`This locks ${title} until ${{ unixTime: is.lockup.unixTimestamp }} and epoch ${String(is.lockup.epoch)}.`,
      ),
    is.delegation &&
      is.delegation.validator !== was?.delegation?.validator &&
      info('delegated', say`This stakes ${title} with validator ${{ address: is.delegation.validator }}.`),
    was?.delegation?.deactivationEpoch === null &&
      is.delegation?.deactivationEpoch !== null &&
      warning('deactivated', say`This deactivates ${title}: it stops earning.`),
  ]);
}

export const stake = defineKind<Stake>({
  name: 'stake account',
  programs: [STAKE_PROGRAM],

  decode({ data, size }) {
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
  },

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
        numberField('Staked', { amount: state.delegation.amount, asset: 'SOL' }, VALIDATOR[1], 'u64'),
      state.delegation &&
        numberField(
          'Deactivated in epoch',
          state.delegation.deactivationEpoch ?? 'not deactivated',
          DEACTIVATION[0],
          'u64',
        ),
    ]),

  reaches: ({ state }, { isUser }) => [state.staker, state.withdrawer, state.lockup.custodian].some(isUser),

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
    return {
      title,
      worth: 85,
      holdings: [{ ...holding, pool: owned && !isLocked(latest.state) ? 'stake' : null }],
      guarantees: after ? guaranteesOf(after, title) : [],
      notices: noticesOf(sides, title, context),
    };
  },
});
