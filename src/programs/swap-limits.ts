import type { Address } from '@solana/kit';
import { anchorTag, hasAnchorTag } from '../solana/anchor.ts';
import { viewOf } from '../solana/layout.ts';
import type { Instruction } from '../transaction/message.ts';
import type { Meaning, SwapLimit } from './program.ts';

/** An account's position in the instruction, or how to choose it. */
export type Place = number | ((instruction: Instruction) => Address | undefined);

export type Layout = Readonly<{
  from: Place;
  to: Place;
  /** Which side the price moves. The other side's amount is fixed, and lies just before the limit. */
  floats: 'in' | 'out';
  /** Where the limit lies; from the end when negative. */
  at: number;
  /** Jupiter states a quote, and then a slippage in hundredths of a percent. */
  quoted?: boolean;
  /** The amount that goes in is whatever earlier instructions brought, so the data does not hold it. */
  ledger?: boolean;
}>;

/** By the name from which Anchor makes the instruction's tag. */
export type Layouts = Readonly<Record<string, Layout>>;

const TAG_BYTES = 8;

/** The fixed side counts too: what one swap delivers the next may spend, and a round trip ends where it began. */
function limitsOf(instruction: Instruction, layout: Layout): SwapLimit[] {
  const { accounts, data } = instruction;
  const { floats, quoted, ledger } = layout;
  const accountAt = (place: Place): Address | undefined =>
    typeof place === 'number' ? accounts[place] : place(instruction);
  const [from, to] = [accountAt(layout.from), accountAt(layout.to)];
  const at = layout.at < 0 ? data.length + layout.at : layout.at;
  if (!from || !to || at < TAG_BYTES + (ledger ? 0 : 8) || at + (quoted ? 10 : 8) > data.length) return [];

  const view = viewOf(instruction);
  const stated = view.getBigUint64(at, true);
  const slippage = quoted ? (stated * BigInt(view.getUint16(at + 8, true)) + 9_999n) / 10_000n : 0n;
  if (ledger) return [{ account: to, change: stated - slippage }];
  const fixed = view.getBigUint64(at - 8, true);
  return [
    { account: from, change: floats === 'in' ? -stated - slippage : -fixed },
    { account: to, change: floats === 'out' ? stated - slippage : fixed },
  ];
}

/** A program's `read`, from where each of its swap instructions keeps its accounts and amounts. */
export function readSwaps(layouts: Layouts): (instruction: Instruction) => Meaning | undefined {
  const tagged = Object.entries(layouts).map(([name, layout]) => ({ tag: anchorTag(name), ...layout }));
  return (instruction) => {
    const layout = tagged.find(({ tag }) => hasAnchorTag(instruction.data, tag));
    return layout && { limits: limitsOf(instruction, layout) };
  };
}
