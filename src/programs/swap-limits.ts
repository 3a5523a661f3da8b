import type { Address } from '@solana/kit';
import { anchorTag, hasAnchorTag } from '../solana/anchor.ts';
import { viewOf } from '../transaction/instructions.ts';
import type { Instruction, Message } from '../transaction/message.ts';
import { type Place, SWAP_LAYOUTS } from './trading/jupiter.ts';

/** The worst that a swap says it accepts for one account: the least to arrive, or, negative, the most to leave. */
export type SwapLimit = Readonly<{ account: Address; change: bigint }>;

const TAG_BYTES = 8;

const TAGGED = new Map(
  Object.entries(SWAP_LAYOUTS).map(([program, layouts]) => [
    program,
    Object.entries(layouts).map(([name, layout]) => ({ tag: anchorTag(name), ...layout })),
  ]),
);

/** The fixed side counts too: what one swap delivers the next may spend, and a round trip ends where it began. */
function limitsOf(instruction: Instruction): SwapLimit[] {
  const { program, accounts, data } = instruction;
  const layout = TAGGED.get(program)?.find(({ tag }) => hasAnchorTag(data, tag));
  if (!layout) return [];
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

/** A page can state any limit, so these only ever widen a tolerance up to the site's cap. */
export function swapLimitsOf({ instructions }: Message): SwapLimit[] {
  return instructions.flatMap(limitsOf);
}
