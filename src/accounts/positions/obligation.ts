import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { orNull } from '../../solana/layout.ts';
import { abs, most } from '../../solana/numbers.ts';
import { WRAPPED_SOL } from '../../solana/well-known.ts';
import { addressField, numberField, textField } from '../field.ts';
import { type AccountKind, type Context, type Decoded, defineKind, type Sides } from '../kind.ts';
import { type Asset, type Phrase, say } from '../phrase.ts';
import { handover, holdNumber, pin, type Range, sameBytes } from '../pins.ts';
import { danger, type Guarantee, type Holding, type Notice, present, warning } from '../reading.ts';
import { isExposed, outsidersOver } from './outsiders.ts';

/** A deposit, in its reserve's shares, or a debt, in scaled units. `at` is where the reserve's address lies. */
export type Entry = Readonly<{ reserve: Address; at: number; amount: bigint; amountAt: number }>;

/** One person's deposits and debts in a lending market. */
export type Obligation = Readonly<{
  owner: Address;
  deposits: readonly Entry[];
  /** `interest` is the reserve's running product of interest when the debt was last brought up to date. */
  debts: readonly (Entry & Readonly<{ interest: bigint }>)[];
  /** Bytes that change if a debt is added. */
  room: readonly Range[];
}>;

/** The market's pool of one token. `liquidity` is in scaled units, and includes what is lent out. */
export type Reserve = Readonly<{ mint: Address; liquidity: bigint; shares: bigint; interest: bigint }>;

export type LendingLayout = Readonly<{
  name: string;
  programs: readonly Address[];
  /** One raw unit of a token, in scaled units. */
  scale: bigint;
  ownerAt: number;
  /** Where standing orders lie, by which others can later sell its deposits or borrow against them. */
  orders?: Range;
  obligation(account: Account): Obligation | null;
  reserve(account: Account): Reserve | null;
}>;

/** "As much as I may" depends on prices, so a change may be this much worse than in the preview. */
const SLIP_PERCENT = 1n;
/** A debt may grow by one part in this many before the transaction lands: 17 minutes at 300% a year. */
const INTEREST_ROOM = 10_000n;
/** Enough of a reserve's address to tell it from the market's others, which only the market's owner can add. */
const RESERVE_ID_BYTES = 8;

type Line = Readonly<{ holding: Holding; guarantees: readonly Guarantee[]; notice?: Notice }>;
type Subject = Readonly<{
  layout: LendingLayout;
  sides: Sides<Obligation>;
  title: Phrase;
  address: Address;
  reserve: Reserve;
}>;

function assetOf({ mint }: Reserve): Asset {
  return WRAPPED_SOL.includes(mint) ? 'SOL' : mint;
}

function pinReserve(after: Account, { at }: Entry, words: Phrase): Guarantee {
  return pin(after, [at, at + RESERVE_ID_BYTES], 'position.reserve', words);
}

function depositLine({ layout, sides, title, address, reserve }: Subject): Line {
  const { before, after } = sides;
  const [earlier, later] = [before, after].map((it) => it?.state.deposits.find((d) => d.reserve === address));
  const [was, is] = [earlier?.amount ?? 0n, later?.amount ?? 0n];
  const isExact = is < was && after?.state.debts.length === 0;
  const floor = most(0n, is - (isExact ? 0n : (abs(is - was) * SLIP_PERCENT) / 100n));
  const worth = (shares: bigint): bigint =>
    reserve.shares ? (shares * reserve.liquidity) / (reserve.shares * layout.scale) : shares;
  const asset = assetOf(reserve);
  const words = say`at least ${{ amount: worth(floor), asset }} stays deposited in ${title}`;
  return {
    holding: {
      account: sides.address,
      asset,
      place: say`your ${layout.name} deposit`,
      before: worth(was),
      after: worth(is),
      gauge: null,
      pool: null,
      leeway: worth(is) - worth(floor),
    },
    guarantees:
      after && later && floor > 0n
        ? [
            pinReserve(after, later, say`${title} keeps its deposit of ${{ nameOf: asset }}`),
            holdNumber(after, later.amountAt, '>=', floor, 'position.deposit', words),
          ]
        : [],
  };
}

function debtLine({ layout, sides, title, address, reserve }: Subject): Line {
  const { before, after } = sides;
  const [earlier, later] = [before, after].map((it) => it?.state.debts.find((d) => d.reserve === address));
  const [was = 0n, is = 0n] = [earlier, later].map((debt) =>
    debt?.interest ? (debt.amount * most(reserve.interest, debt.interest)) / debt.interest : debt?.amount,
  );
  const ceiling = later ? is + is / INTEREST_ROOM + (abs(is - was) * SLIP_PERCENT) / 100n : 0n;
  const units = (scaled: bigint): bigint => (scaled + layout.scale - 1n) / layout.scale;
  // Rounding in the program's own sum of interest is no loan.
  const borrowed = (is - was) / layout.scale;
  const leeway = units(ceiling - is);
  const asset = assetOf(reserve);
  // A debt is a balance below zero, which a holding cannot be. So it counts from the most that may come to be owed.
  const unborrowed = most(0n, borrowed) + leeway;
  return {
    holding: {
      // The same token may be deposited as well, and two balances of one account would be taken for one.
      account: address,
      asset,
      place: say`your ${layout.name} loan`,
      before: unborrowed,
      after: unborrowed - borrowed,
      gauge: null,
      pool: null,
      leeway,
    },
    guarantees:
      after && later
        ? [
            pinReserve(after, later, say`the debt in ${title} is in ${{ nameOf: asset }}`),
            {
              account: after.address,
              kind: 'position.debt',
              words: say`${title} owes at most ${{ amount: units(ceiling), asset }}`,
              check: {
                kind: 'integer',
                offset: later.amountAt,
                type: 'u128',
                operator: '<=',
                value: ceiling,
              },
            },
          ]
        : [],
    ...(borrowed > 0n && {
      notice: warning(
        'loan',
        say`This borrows ${{ amount: borrowed, asset }} on ${layout.name} against your deposits. You will owe ${{ amount: units(is), asset }}, and interest.`,
      ),
    }),
  };
}

/** A reserve that is not in the transaction can neither be drawn on nor borrowed from, so it needs no line. */
function linesOf(layout: LendingLayout, sides: Sides<Obligation>, title: Phrase, context: Context): Line[] {
  const reserveAt = (address: Address): Reserve | undefined => {
    const read = present([context.after.get(address), context.accounts.get(address)]).flatMap((account) =>
      account.program === sides.latest.program ? (orNull(() => layout.reserve(account)) ?? []) : [],
    );
    // One that the preview empties no longer says what a share is worth.
    return read.find(({ shares }) => shares > 0n) ?? read[0];
  };
  const lines = (list: 'deposits' | 'debts', lineOf: (subject: Subject) => Line): Line[] => {
    const entries = present([sides.before, sides.after]).flatMap(
      ({ state }): readonly Entry[] => state[list],
    );
    return [...new Set(entries.map(({ reserve }) => reserve))].flatMap((address) => {
      const reserve = reserveAt(address);
      return reserve ? lineOf({ layout, sides, title, address, reserve }) : [];
    });
  };
  return [...lines('deposits', depositLine), ...lines('debts', debtLine)];
}

function againstSleepers(
  { ownerAt, orders }: LendingLayout,
  after: Decoded<Obligation>,
  title: Phrase,
): Guarantee[] {
  return present([
    pin(after, [ownerAt, ownerAt + 32], 'position.owner', say`${title} keeps its owner`),
    ...after.state.room.map((range) =>
      pin(after, range, 'position.debts', say`${title} takes no other loan`),
    ),
    orders && pin(after, orders, 'position.orders', say`${title} gets no other standing order`),
  ]);
}

function placesOrder({ orders }: LendingLayout, { before, after }: Sides<Obligation>): boolean {
  if (!orders || !after || (before && sameBytes(before, after, orders))) return false;
  return after.data
    .subarray(...orders)
    .some((byte, at) => byte !== 0 && byte !== before?.data[orders[0] + at]);
}

export function obligationKind(layout: LendingLayout): AccountKind {
  return defineKind<Obligation>({
    name: `${layout.name} account`,
    programs: layout.programs,
    decode: layout.obligation,

    fields: ({ owner, deposits, debts }) => [
      addressField('Account owner', owner, layout.ownerAt),
      ...deposits.flatMap(({ reserve, at, amount, amountAt }, index) => [
        addressField(`Deposit ${index + 1}: reserve`, reserve, at),
        numberField(`Deposit ${index + 1}: shares`, amount, amountAt, 'u64'),
      ]),
      ...debts.flatMap(({ reserve, at, amount }, index) => [
        addressField(`Debt ${index + 1}: reserve`, reserve, at),
        textField(`Debt ${index + 1}: raw units owed`, String(amount / layout.scale)),
      ]),
    ],

    reaches: ({ address, state }, context) =>
      context.signsFor(state.owner) && isExposed(address, null, context),

    read(sides, context) {
      const { address, before, after, latest } = sides;
      const title = say`your ${layout.name} account ${{ address }}`;
      const isOpenToSleepers = outsidersOver(latest, null, context).length > 0;
      // The market's own instructions do what they say, and room is scarce beside them.
      const lines = linesOf(layout, sides, title, context).filter(
        ({ holding }) => isOpenToSleepers || holding.before !== holding.after,
      );
      return {
        title,
        position: {
          holder: (before ?? latest).state.owner,
          owned: true,
          exposed: true,
          isPool: false,
          isRead: true,
        },
        worth: isOpenToSleepers ? 88 : 45,
        holdings: lines.map(({ holding }) => holding),
        guarantees: [
          ...lines.flatMap(({ guarantees }) => guarantees),
          ...(after && isOpenToSleepers ? againstSleepers(layout, after, title) : []),
        ],
        notices: present([
          ...lines.map(({ notice }) => notice),
          handover(say`the owner of ${title}`, before?.state.owner, after?.state.owner, context),
          placesOrder(layout, sides) &&
            danger(
              'delegate',
              say`This places a standing order on ${title}. Others can then sell its deposits or lend against them without asking you.`,
            ),
        ]),
      };
    },
  });
}
