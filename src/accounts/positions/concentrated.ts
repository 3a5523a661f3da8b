import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { accountTag, hasAnchorTag } from '../../solana/anchor.ts';
import { ensure, u64At, unsignedAt, viewOf } from '../../solana/layout.ts';
import { least } from '../../solana/numbers.ts';
import { addressField, numberField } from '../field.ts';
import { type AccountKind, type Decoded, defineKind } from '../kind.ts';
import { type Phrase, say } from '../phrase.ts';
import { holdNumber, pin, type Range, sameBytes } from '../pins.ts';
import { type Guarantee, present } from '../reading.ts';
import { claimNamed } from './claim.ts';
import { liquidityNotice } from './liquidity.ts';
import { isExposed, outsidersOver } from './outsiders.ts';

/** Where a program keeps liquidity that lies between two prices, and belongs to whoever holds an NFT. */
export type ConcentratedLayout = Readonly<{
  name: string;
  programs: readonly Address[];
  /** The account's type, as Anchor names it. */
  type: string;
  mint: number;
  pool: number;
  liquidity: number;
  /** The lower tick, with the upper just after it. */
  ticks: number;
  /** Fees and rewards that have been counted and not collected. */
  owed: readonly number[];
  /** All that says how far they have been counted, and what is owed. */
  earnings: Range;
  /** In the pool's account: the square root of the price, with 64 bits of fraction. */
  sqrtPrice: number;
}>;

export type Concentrated = Readonly<{
  mint: Address;
  pool: Address;
  liquidity: bigint;
  lower: number;
  upper: number;
}>;

/** An instruction that states amounts buys more or less liquidity as the price moves. */
const SHORTFALL_PERCENT = 1n;

export function decodeConcentrated(layout: ConcentratedLayout, account: Account): Concentrated | null {
  if (!hasAnchorTag(account.data, accountTag(layout.type))) return null;
  ensure(account.data.length >= layout.earnings[1]);
  return {
    mint: addressAt(account.data, layout.mint),
    pool: addressAt(account.data, layout.pool),
    liquidity: unsignedAt(account, layout.liquidity, 16),
    lower: viewOf(account).getInt32(layout.ticks, true),
    upper: viewOf(account).getInt32(layout.ticks + 4, true),
  };
}

/** A floor on liquidity alone would let a sleeper move it to prices where it is worth nothing. */
function staysInPlace({ pool, ticks }: ConcentratedLayout, after: Account, title: Phrase): Guarantee[] {
  return [
    pin(after, [pool, pool + 32], 'position.pool', say`${title} stays in its pool`),
    pin(after, [ticks, ticks + 8], 'position.range', say`${title} keeps its range of prices`),
  ];
}

/**
 * Anyone can have a position's fees counted. So even the program's own instruction to collect them, which pays a
 * thief nothing in the preview, may pay him when it lands.
 */
function keepsEarnings(
  { owed, earnings }: ConcentratedLayout,
  before: Decoded<Concentrated>,
  after: Decoded<Concentrated>,
  title: Phrase,
): Guarantee[] {
  const words = say`the earnings in ${title} are not collected`;
  const checkpoints = owed.map((end, at): Range => [at ? (owed[at - 1] ?? 0) + 8 : earnings[0], end]);
  // Fees that the preview did not count are in no number yet. A change of liquidity always counts them.
  const isUncounted =
    before.state.liquidity === after.state.liquidity &&
    checkpoints.every((range) => sameBytes(before, after, range));
  if (isUncounted) return [pin(after, earnings, 'position.earnings', words)];
  return owed
    .filter((offset) => u64At(after, offset) > 0n)
    .map((offset) => holdNumber(after, offset, '>=', u64At(after, offset), 'position.earnings', words));
}

export function concentratedKind(layout: ConcentratedLayout): AccountKind {
  return defineKind<Concentrated>({
    name: layout.name,
    programs: layout.programs,
    decode: (account) => decodeConcentrated(layout, account),

    fields: ({ mint, pool, liquidity, lower, upper }) => [
      addressField('Position NFT', mint, layout.mint),
      addressField('Pool', pool, layout.pool),
      numberField('Liquidity', liquidity, layout.liquidity, 'u128'),
      numberField('Lower tick', lower, layout.ticks, 'i32'),
      numberField('Upper tick', upper, layout.ticks + 4, 'i32'),
    ],

    reaches({ address, state }, context) {
      const claim = claimNamed(state.mint, context);
      return claim !== undefined && isExposed(address, claim.key, context);
    },

    read({ address, before, after, latest }, context) {
      const title = say`your ${layout.name} ${{ address }}`;
      const claim = claimNamed(latest.state.mint, context);
      const isOpenToSleepers = outsidersOver(latest, claim?.key ?? null, context).length > 0;
      const [was, is] = [before?.state.liquidity ?? 0n, after?.state.liquidity ?? 0n];
      const floor =
        isOpenToSleepers && is > was ? is - ((is - was) * SHORTFALL_PERCENT) / 100n : least(was, is);
      const enough: Guarantee = {
        account: address,
        kind: 'position.liquidity',
        words:
          floor === was
            ? say`no liquidity leaves ${title}`
            : say`${title} holds at least ${String(floor)} units of liquidity`,
        check: { kind: 'integer', offset: layout.liquidity, type: 'u128', operator: '>=', value: floor },
      };
      return {
        title,
        position: {
          holder: claim?.holder ?? context.signer,
          owned: claim?.owned ?? false,
          exposed: true,
          isPool: false,
          isRead: true,
        },
        worth: isOpenToSleepers ? 88 : 45,
        holdings: [],
        guarantees: present([
          floor > 0n && enough,
          ...(after && isOpenToSleepers ? staysInPlace(layout, after, title) : []),
          ...(before && after ? keepsEarnings(layout, before, after, title) : []),
        ]),
        notices: present([liquidityNotice(title, was, after && is)]),
      };
    },
  });
}
