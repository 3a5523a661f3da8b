import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Account } from '../../solana/account.ts';
import { addressField, numberField, textField } from '../field.ts';
import { type Context, defineKind, type Sides } from '../kind.ts';
import { type Asset, type Phrase, say } from '../phrase.ts';
import { pin, pinLength, type Range } from '../pins.ts';
import { outsidersOver } from '../positions/outsiders.ts';
import { danger, type Notice, present, type Reading } from '../reading.ts';
import {
  BATCH,
  BATCH_TRANSACTION,
  CONFIG_TRANSACTION,
  keysOf,
  MULTISIG,
  type Multisig,
  PROPOSAL,
  SPENDING_LIMIT,
  SQUADS,
  VAULT_TRANSACTION,
} from './squads-state.ts';
import { multisigsOf } from './squads-vault.ts';

/** In a proposal: the time of its status, which is when the transaction lands. */
const STATUS_TIME: Range = [49, 57];
/** In a spending limit: what is left of it and since when. What is spent is held at the vault. */
const ALLOWANCE: Range = [114, 130];

/** Squads does what its instructions say, and other members vote at any time. So only a sleeper calls for a pin. */
function readHeld(
  { after }: Readonly<{ after: Account | null }>,
  title: Phrase,
  context: Context,
  { moving, notices = [] }: Readonly<{ moving?: Range; notices?: readonly Notice[] }>,
): Reading {
  const reading = { title, worth: 88, holdings: [], guarantees: [], notices };
  if (!after || outsidersOver(after, null, context).length === 0) return reading;
  const ranges: Range[] = moving
    ? [
        [0, moving[0]],
        [moving[1], after.size],
      ]
    : [[0, after.size]];
  const words = say`${title} ends up as previewed`;
  return {
    ...reading,
    guarantees: [
      pinLength(after, say`${title} keeps its size`),
      ...ranges.map((range) => pin(after, range, 'squads.state', words)),
    ],
  };
}

function controlChanges({ before, after }: Sides<Multisig>, title: Phrase, { isUser }: Context): Notice[] {
  if (!before || !after) return [];
  const [was, is] = [before.state, after.state];
  const has = ({ members }: Multisig, key: Address, permissions: number): boolean =>
    members.some((it) => it.key === key && (it.permissions & permissions) === permissions);
  return present([
    ...is.members.map(
      ({ key, permissions }) =>
        !has(was, key, permissions) && !isUser(key) && say`${{ address: key }} gains a say in ${title}.`,
    ),
    ...was.members.map(
      ({ key, permissions }) =>
        !has(is, key, permissions) && say`${{ address: key }} loses their say in ${title}.`,
    ),
    is.threshold !== was.threshold &&
      say`The approvals that ${title} needs go from ${String(was.threshold)} to ${String(is.threshold)}.`,
    is.timeLock !== was.timeLock && say`The time lock of ${title} becomes ${String(is.timeLock)} seconds.`,
    is.configAuthority !== was.configAuthority &&
      say`${{ address: is.configAuthority }} can then change ${title} without a vote.`,
  ]).map((words) => danger('authority', words));
}

/** A spending limit writes SOL as the address of zeros. */
export function spentAsset(mint: Address): Asset {
  return mint === SYSTEM_PROGRAM_ADDRESS ? 'SOL' : mint;
}

const multisig = defineKind({
  name: 'Squads multisig',
  programs: [SQUADS],
  decode: MULTISIG.decode,
  fields: ({ threshold, timeLock, members, configAuthority }) => [
    numberField('Approvals needed', threshold, 72, 'u16'),
    numberField('Time lock in seconds', timeLock, 74, 'u32'),
    addressField('Config authority', configAuthority === SYSTEM_PROGRAM_ADDRESS ? null : configAuthority, 40),
    ...members.map(({ key }, index) => textField(`Member ${index + 1}`, { address: key })),
  ],
  reaches: ({ state }, { signsFor }) => keysOf(state).some(signsFor),
  read(sides, context) {
    const title = say`your Squads multisig ${{ address: sides.address }}`;
    return readHeld(sides, title, context, { notices: controlChanges(sides, title, context) });
  },
});

const proposal = defineKind({
  name: 'Squads proposal',
  programs: [SQUADS],
  decode: PROPOSAL.decode,
  fields: ({ multisig: address, index, approved, rejected }) => [
    addressField('Multisig', address, 8),
    numberField('Number', index, 40, 'u64'),
    ...approved.map((voter, at) => textField(`Approval ${at + 1}`, { address: voter })),
    ...rejected.map((voter, at) => textField(`Rejection ${at + 1}`, { address: voter })),
  ],
  reaches: ({ state }, context) => multisigsOf(context).includes(state.multisig),
  read: (sides, context) =>
    readHeld(sides, say`Squads proposal ${String(sides.latest.state.index)}`, context, {
      moving: STATUS_TIME,
    }),
});

const proposed = defineKind({
  name: 'Squads transaction',
  programs: [SQUADS],
  decode: (account) =>
    VAULT_TRANSACTION.decode(account) ??
    CONFIG_TRANSACTION.decode(account) ??
    BATCH.decode(account) ??
    BATCH_TRANSACTION.decode(account),
  fields: (state) =>
    'multisig' in state
      ? [addressField('Multisig', state.multisig, 8), addressField('Creator', state.creator, 40)]
      : [textField('Instructions', String(state.message.instructions.length))],
  reaches: ({ state }, context) =>
    multisigsOf(context).some((it) => !('multisig' in state) || it === state.multisig),
  read: (sides, context) =>
    readHeld(sides, say`the Squads transaction ${{ address: sides.address }}`, context, {}),
});

const spendingLimit = defineKind({
  name: 'Squads spending limit',
  programs: [SQUADS],
  decode: SPENDING_LIMIT.decode,
  fields: ({ multisig: address, mint, amount, remaining }) => [
    addressField('Multisig', address, 8),
    numberField('Limit', { amount, asset: spentAsset(mint) }, 105, 'u64'),
    numberField('Left', { amount: remaining, asset: spentAsset(mint) }, ALLOWANCE[0], 'u64'),
  ],
  reaches: ({ state }, context) => multisigsOf(context).includes(state.multisig),
  read(sides, context) {
    const { members, amount, mint } = sides.latest.state;
    const others = sides.before ? [] : members.filter((it) => !context.isUser(it));
    const notices = others.map((address) =>
      danger(
        'approval',
        say`This lets ${{ address }} take ${{ amount, asset: spentAsset(mint) }} at a time from your Squads vault, without a vote.`,
      ),
    );
    return readHeld(sides, say`the spending limit ${{ address: sides.address }}`, context, {
      moving: ALLOWANCE,
      notices,
    });
  },
});

export const SQUADS_KINDS = [multisig, proposal, proposed, spendingLimit];
