import type { Address } from '@solana/kit';
import { type Account, isSameState } from '../../solana/account.ts';
import { addressAt, optionalAddressAt } from '../../solana/addresses.ts';
import { accountTag, hasAnchorTag } from '../../solana/anchor.ts';
import { u64At, unsignedAt, viewOf } from '../../solana/layout.ts';
import { abs, most } from '../../solana/numbers.ts';
import { WRAPPED_SOL } from '../../solana/well-known.ts';
import { addressField, numberField } from '../field.ts';
import { type AccountKind, type Context, type Decoded, defineKind, type Sides } from '../kind.ts';
import { type Asset, type Phrase, say } from '../phrase.ts';
import { holdNumber, lamportsHeld, pin, pinLength, pinProgram, type Range } from '../pins.ts';
import {
  danger,
  type Guarantee,
  type Holding,
  type Notice,
  present,
  type Reading,
  warning,
} from '../reading.ts';
import { readOther } from '../unknown-account.ts';
import { isExposed, outsidersOver } from './outsiders.ts';

const DRIFT = 'dRiftyHA39MWEi3m9aunc5MzRF1JYuBsbn6VPcn33UH' as Address;

const [USER, SPOT_MARKET] = [accountTag('User'), accountTag('SpotMarket')];
const [USER_BYTES, MARKET_BYTES] = [4_376, 776];
const [AUTHORITY, DELEGATE] = [8, 40];
/** Each begins with its balance and three running totals. Its market's index follows, and then whether it is a debt. */
const SLOTS = Array.from({ length: 8 }, (_, index) => 104 + 40 * index);
const [SLOT_MARKET, SLOT_IS_DEBT] = [32, 34];
/** Perpetual positions and orders. What follows is totals and times, but for the margin settings. */
const TRADING: Range = [424, 4_272];
const SETTINGS: Range = [4_336, 4_360];
/** A balance has 9 decimals whatever its token's, and a product of interest has 10. */
const SCALE = 10n ** 19n;
/** Interest moves what a token is in balance, so a change may be this much worse than in the preview. */
const SLIP_PERCENT = 1n;

/** `balance` stays the same while interest runs up, and is below zero for a debt. */
type Slot = Readonly<{ at: number; market: number; balance: bigint; isDebt: boolean }>;
type User = Readonly<{ authority: Address; delegate: Address | null; slots: readonly Slot[] }>;
/** `worth` turns a balance into raw units of the token, with the same sign. */
type Market = Readonly<{ address: Address; asset: Asset; worth(balance: bigint): bigint }>;
type Line = Readonly<{
  holdings: readonly Holding[];
  notice: Notice | false;
  /** Absent where another market takes the slot over. `side` is what gives the bound its meaning. */
  held?: Readonly<{ at: number; bound: Guarantee; side: Guarantee }>;
}>;

function decodeUser(account: Account): User | null {
  const { data } = account;
  if (!hasAnchorTag(data, USER) || data.length !== USER_BYTES) return null;
  return {
    authority: addressAt(data, AUTHORITY),
    delegate: optionalAddressAt(data, DELEGATE),
    slots: SLOTS.map((at) => {
      const isDebt = data[at + SLOT_IS_DEBT] !== 0;
      const market = viewOf(account).getUint16(at + SLOT_MARKET, true);
      return { at, market, isDebt, balance: u64At(account, at) * (isDebt ? -1n : 1n) };
    }),
  };
}

function marketAt(index: number, { accounts, after }: Context): Market | undefined {
  const account = [...after.values(), ...accounts.values()].find(
    (it) =>
      it.program === DRIFT &&
      hasAnchorTag(it.data, SPOT_MARKET) &&
      it.data.length >= MARKET_BYTES &&
      viewOf(it).getUint16(684, true) === index,
  );
  if (!account) return undefined;
  const mint = addressAt(account.data, 72);
  const unit = 10n ** BigInt(viewOf(account).getUint8(680));
  const [earned, owed] = [unsignedAt(account, 464, 16), unsignedAt(account, 480, 16)];
  return {
    address: account.address,
    asset: WRAPPED_SOL.includes(mint) ? 'SOL' : mint,
    worth: (balance) => (balance < 0n ? balance * owed * unit - SCALE + 1n : balance * earned * unit) / SCALE,
  };
}

/** A free slot keeps the index of the market that it last held. */
function slotIn(user: Decoded<User> | null, market: number): Slot | undefined {
  const slots = user?.state.slots.filter((it) => it.market === market) ?? [];
  return slots.find(({ balance }) => balance !== 0n) ?? slots[0];
}

function lineOf(
  market: Market,
  was: bigint,
  slot: Slot | undefined,
  after: Decoded<User>,
  title: Phrase,
  isWithdrawal: boolean,
): Line {
  const { asset, worth } = market;
  const is = slot?.balance ?? 0n;
  const slip = isWithdrawal || !slot ? 0n : (abs(is - was) * SLIP_PERCENT) / 100n;
  // A repayment that ends near zero may land on either side of it.
  const mayOwe = slot?.isDebt || (was < 0n && is < slip);
  const lowest = mayOwe ? -most(0n, -is) - slip : most(0n, is - slip);
  const kept = (balance: bigint): bigint => most(0n, worth(balance));
  const owed = (balance: bigint): bigint => most(0n, -worth(balance));
  const unmetered = { asset, gauge: null, pool: null };
  // A holding cannot be below zero, so a debt counts from the most that is owed at any time.
  const ceiling = most(owed(was), owed(lowest));
  const borrowed = owed(is) - owed(was);
  return {
    holdings: present([
      (was > 0n || is > 0n) && {
        ...unmetered,
        account: after.address,
        place: say`your Drift deposit`,
        before: kept(was),
        after: kept(is),
        leeway: kept(is) - kept(lowest),
      },
      ceiling > 0n && {
        ...unmetered,
        // Two balances of one account in one token would be taken for one.
        account: market.address,
        place: say`your Drift loan`,
        before: ceiling - owed(was),
        after: ceiling - owed(is),
        leeway: owed(lowest) - owed(is),
      },
    ]),
    notice:
      borrowed > 0n &&
      warning(
        'loan',
        say`This borrows ${{ amount: borrowed, asset }} on Drift against your deposits. You will owe ${{ amount: owed(is), asset }}, and interest.`,
      ),
    ...(slot && {
      held: {
        at: slot.at,
        bound: mayOwe
          ? holdNumber(
              after,
              slot.at,
              '<=',
              -lowest,
              'position.debt',
              say`${title} owes at most ${{ amount: owed(lowest), asset }}`,
            )
          : holdNumber(
              after,
              slot.at,
              '>=',
              lowest,
              'position.deposit',
              say`at least ${{ amount: kept(lowest), asset }} stays deposited in ${title}`,
            ),
        side: pin(
          after,
          [slot.at + SLOT_MARKET, slot.at + SLOT_IS_DEBT + (mayOwe ? 0 : 1)],
          'position.reserve',
          mayOwe
            ? say`the debt in ${title} is in ${{ nameOf: asset }}`
            : say`${title} borrows no ${{ nameOf: asset }}`,
        ),
      },
    }),
  };
}

/** A line for each market in which the balance changes. Null if one of them is not in the transaction. */
function linesOf(
  before: Decoded<User> | null,
  after: Decoded<User>,
  title: Phrase,
  context: Context,
): Line[] | null {
  const slots = present([before, after]).flatMap(({ state }) => state.slots);
  // Interest only makes that cheaper. Where another balance grows it may be a swap, which prices move.
  const isWithdrawal = after.state.slots.every(
    ({ market, balance }) => balance >= 0n && balance <= most(0n, slotIn(before, market)?.balance ?? 0n),
  );
  const lines = [...new Set(slots.map(({ market }) => market))].flatMap((index) => {
    const [was, slot] = [slotIn(before, index)?.balance ?? 0n, slotIn(after, index)];
    if (was === (slot?.balance ?? 0n)) return [];
    const market = marketAt(index, context);
    return market ? lineOf(market, was, slot, after, title, isWithdrawal) : null;
  });
  return lines.includes(null) ? null : present(lines);
}

/** Everything but the balances that have a bound, and the totals and times. */
function againstSleepers(after: Account, bounded: readonly number[], title: Phrase): Guarantee[] {
  const gaps = bounded.toSorted((a, b) => a - b);
  const starts = [AUTHORITY, ...gaps.map((at) => at + SLOT_MARKET)];
  const words = say`the owner, delegate, other balances, perpetuals and orders of ${title} are as previewed`;
  return [
    ...starts.map((start, index) => pin(after, [start, gaps[index] ?? TRADING[1]], 'position.orders', words)),
    pin(after, SETTINGS, 'position.debts', say`${title} keeps its margin settings`),
    { ...pinLength(after, say`${title} keeps its size`), extra: true },
  ];
}

/** What a trade or a settlement leaves depends on prices, and an order holds its slot. */
function trades(before: Account | null, after: Account): boolean {
  return after.data.subarray(...TRADING).some((byte, at) => byte !== (before?.data[TRADING[0] + at] ?? 0));
}

function readUser({ address, before, after, latest }: Sides<User>, context: Context): Reading {
  const title = say`your Drift account ${{ address }}`;
  const general = readOther(before ?? undefined, after ?? undefined, context);
  const delegate = after?.state.delegate;
  const delegation =
    delegate && delegate !== before?.state.delegate && !context.isUser(delegate)
      ? danger('delegate', say`This lets ${{ address: delegate }} trade with everything in ${title}.`)
      : null;
  const notices = present([
    delegation,
    ...(general?.notices ?? []).filter(({ code }) => code !== delegation?.code),
  ]);
  const isOpenToSleepers = outsidersOver(latest, null, context).length > 0;
  const isIdle = before && after && isSameState(before, after) && !isOpenToSleepers;
  const lines = after && !isIdle && !trades(before, after) && linesOf(before, after, title, context);
  if (!after || !lines) return { worth: 50, holdings: [], guarantees: [], ...general, title, notices };

  const held = present(lines.map((line) => line.held));
  const { authority } = (before ?? after).state;
  return {
    title,
    position: { holder: authority, owned: true, exposed: true, isPool: false, isRead: true },
    worth: isOpenToSleepers ? 88 : 50,
    holdings: present([
      ...lines.flatMap(({ holdings }) => holdings),
      isOpenToSleepers && before && { ...lamportsHeld(address, title, before, after), deposit: true },
    ]),
    guarantees: [
      pinProgram(after, title),
      ...held.map(({ bound }) => bound),
      ...(isOpenToSleepers
        ? againstSleepers(
            after,
            held.map(({ at }) => at),
            title,
          )
        : [
            pin(
              after,
              [AUTHORITY, DELEGATE + 32],
              'position.owner',
              say`the owner and delegate of ${title} are as previewed`,
            ),
            ...held.map(({ side }) => side),
          ]),
    ],
    notices: present([
      ...lines.map(({ notice }) => notice),
      // The general rule's other notices say that the account cannot be read or held.
      ...notices.filter(({ code }) => code === 'authority' || code === 'delegate'),
    ]),
  };
}

const ownAccount = defineKind<User>({
  name: 'Drift account',
  programs: [DRIFT],
  decode: decodeUser,
  fields: ({ authority, delegate, slots }) => [
    addressField('Account owner', authority, AUTHORITY),
    addressField('Delegate', delegate, DELEGATE),
    ...slots
      .filter(({ balance }) => balance !== 0n)
      .map(({ at, market, balance, isDebt }) =>
        numberField(`Market ${market}: scaled ${isDebt ? 'debt' : 'deposit'}`, abs(balance), at, 'u64'),
      ),
  ],
  reaches: ({ address, state }, context) =>
    context.signsFor(state.authority) && isExposed(address, null, context),
  read: readUser,
});

/** Someone else's account may have the user as its delegate, so it is left to the rule for any program. */
export const driftUser: AccountKind = {
  ...ownAccount,
  read(before, after, context) {
    const reading = ownAccount.read(before, after, context);
    return reading === 'out-of-reach' ? null : reading;
  },
};
