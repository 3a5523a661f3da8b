import type { Address } from '@solana/kit';
import { anchorTag, hasAnchorTag } from '../solana/anchor.ts';
import { viewOf } from '../solana/layout.ts';
import type { Instruction } from '../transaction/message.ts';
import type { Meaning, SwapLimit } from './program.ts';
import { u64In } from './stated.ts';

/** An account's position in the instruction, or how to choose it. */
export type Place = number | ((instruction: Instruction) => Address | undefined);

export type Layout = Readonly<{
  from: Place;
  to: Place;
  /** Which side the price moves. The other side's amount is fixed, and lies just before the limit. */
  floats: 'in' | 'out';
  /** Where the limit lies; from the end when negative. */
  at: number;
  /** Where the fixed amount lies, if not there. */
  fixedAt?: number;
  /** Jupiter states a quote, and then a slippage in hundredths of a percent. */
  quoted?: boolean;
  /** The amount that goes in is whatever earlier instructions brought, so the data does not hold it. */
  ledger?: boolean;
}>;

export type LimitReader = (instruction: Instruction) => SwapLimit[];

/** By the name from which Anchor makes the instruction's tag. */
export type Layouts = Readonly<Record<string, Layout | LimitReader>>;

/** Two tokens that go into a pool, or come out of it. The second account and the second limit follow the first. */
export type Pair = Readonly<{
  flow: 'in' | 'out';
  first: number;
  at: number;
  /** The pool's own tokens, of which the instruction's first argument is the exact amount. */
  shares?: number;
}>;

const TAG_BYTES = 8;

/** The fixed side counts too: what one swap delivers the next may spend, and a round trip ends where it began. */
export function limitsOf(instruction: Instruction, layout: Layout): SwapLimit[] {
  const { accounts, data } = instruction;
  const { floats, quoted, ledger } = layout;
  const accountAt = (place: Place): Address | undefined =>
    typeof place === 'number' ? accounts[place] : place(instruction);
  const [from, to] = [accountAt(layout.from), accountAt(layout.to)];
  const at = layout.at < 0 ? data.length + layout.at : layout.at;
  const fixedAt = ledger ? at : (layout.fixedAt ?? at - 8);
  const end = Math.max(at + (quoted ? 10 : 8), fixedAt + 8);
  if (!from || !to || fixedAt < TAG_BYTES || end > data.length) return [];

  const view = viewOf(instruction);
  const stated = view.getBigUint64(at, true);
  const slippage = quoted ? (stated * BigInt(view.getUint16(at + 8, true)) + 9_999n) / 10_000n : 0n;
  if (ledger) return [{ account: to, change: stated - slippage }];
  const fixed = view.getBigUint64(fixedAt, true);
  return [
    { account: from, change: floats === 'in' ? -stated - slippage : -fixed },
    { account: to, change: floats === 'out' ? stated - slippage : fixed },
  ];
}

/**
 * A swap with an amount, a limit, and a flag at `flagAt` that is set where the amount is what goes in. It stops
 * early at a price of its choosing, so an amount that is to come out is no promise.
 */
export function swapOfEitherKind(from: number, to: number, flagAt: number): LimitReader {
  return (instruction) => {
    const isInput = instruction.data[flagAt];
    if (isInput === undefined) return [];
    const limits = limitsOf(instruction, { from, to, floats: isInput ? 'out' : 'in', at: 16 });
    return isInput ? limits : limits.slice(0, 1);
  };
}

export function pairOfLimits({ flow, first, at, shares }: Pair): LimitReader {
  return (instruction) => {
    const { accounts, data } = instruction;
    if (at + 16 > data.length || first + 2 > accounts.length) return [];
    const sign = flow === 'in' ? -1n : 1n;
    const limits = accounts
      .slice(first, first + 2)
      .map((account, side) => ({ account, change: sign * u64In(instruction, at + 8 * side) }));
    const account = accounts[shares ?? -1];
    return account ? [...limits, { account, change: -sign * u64In(instruction, TAG_BYTES) }] : limits;
  };
}

/** A program's `read`, from where each of its swap instructions keeps its accounts and amounts. */
export function readSwaps(layouts: Layouts): (instruction: Instruction) => Meaning | undefined {
  const tagged = Object.entries(layouts).map(([name, layout]) => ({ tag: anchorTag(name), layout }));
  return (instruction) => {
    const layout = tagged.find(({ tag }) => hasAnchorTag(instruction.data, tag))?.layout;
    return (
      layout && { limits: typeof layout === 'function' ? layout(instruction) : limitsOf(instruction, layout) }
    );
  };
}
