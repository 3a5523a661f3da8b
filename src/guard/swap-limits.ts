import type { Address } from '@solana/kit';
import { anchorTag, hasAnchorTag } from '../accounts/anchor.ts';
import type { Instruction, Message } from '../transaction/message.ts';
import { viewOf } from '../transaction/programs.ts';

/** The worst that a swap says it accepts for one account: the least to arrive, or, negative, the most to leave. */
export type SwapLimit = Readonly<{ account: Address; change: bigint }>;

const JUPITER = 'JUP6LkbZbjS1jKKwapdHNy74zcZ3tLUZoi5QNyVTaV4';
const PUMP = '6EF8rrecthR5Dkzon8Nwu78hRvfCKubJ14M5uBEwF6P';
const PUMP_SWAP = 'pAMMBay6oceH9fJKBRHGP5D4bD4sWpmSwMn52FMfXEA';

type Layout = Readonly<{
  /** Which of the instruction's accounts the limit is about. */
  account: number;
  side: 'in' | 'out';
  /** Where the limit lies; from the end when negative. */
  at: number;
  /** Jupiter states a quote, and then a slippage in hundredths of a percent. */
  quoted?: boolean;
}>;

// Jupiter's first routes end with the quote, the slippage and a fee byte. The second ones put the route last.
const LAYOUTS: Readonly<Record<string, Readonly<Record<string, Layout>>>> = {
  [JUPITER]: {
    route: { account: 3, side: 'out', at: -11, quoted: true },
    route_with_token_ledger: { account: 3, side: 'out', at: -11, quoted: true },
    shared_accounts_route: { account: 6, side: 'out', at: -11, quoted: true },
    shared_accounts_route_with_token_ledger: { account: 6, side: 'out', at: -11, quoted: true },
    exact_out_route: { account: 2, side: 'in', at: -11, quoted: true },
    shared_accounts_exact_out_route: { account: 3, side: 'in', at: -11, quoted: true },
    route_v2: { account: 2, side: 'out', at: 16, quoted: true },
    shared_accounts_route_v2: { account: 5, side: 'out', at: 17, quoted: true },
    exact_out_route_v2: { account: 1, side: 'in', at: 16, quoted: true },
    shared_accounts_exact_out_route_v2: { account: 2, side: 'in', at: 17, quoted: true },
  },
  [PUMP]: {
    buy: { account: 6, side: 'in', at: 16 },
    sell: { account: 6, side: 'out', at: 16 },
    buy_exact_sol_in: { account: 5, side: 'out', at: 16 },
  },
  [PUMP_SWAP]: {
    buy: { account: 6, side: 'in', at: 16 },
    sell: { account: 6, side: 'out', at: 16 },
    buy_exact_quote_in: { account: 5, side: 'out', at: 16 },
  },
};

const TAGGED = new Map(
  Object.entries(LAYOUTS).map(([program, layouts]) => [
    program,
    Object.entries(layouts).map(([name, layout]) => ({ tag: anchorTag(name), ...layout })),
  ]),
);

function limitOf(instruction: Instruction): SwapLimit | null {
  const { program, accounts, data } = instruction;
  const layout = TAGGED.get(program)?.find(({ tag }) => hasAnchorTag(data, tag));
  const account = layout && accounts[layout.account];
  if (!layout || !account) return null;
  const at = layout.at < 0 ? data.length + layout.at : layout.at;
  if (at < 8 || at + (layout.quoted ? 10 : 8) > data.length) return null;
  const view = viewOf(instruction);
  const stated = view.getBigUint64(at, true);
  const slippage = layout.quoted ? (stated * BigInt(view.getUint16(at + 8, true)) + 9_999n) / 10_000n : 0n;
  return { account, change: (layout.side === 'out' ? stated : -stated) - slippage };
}

/** A page can state any limit, so these only ever widen a tolerance up to the site's cap. */
export function swapLimitsOf({ instructions }: Message): SwapLimit[] {
  return instructions.flatMap((instruction) => limitOf(instruction) ?? []);
}
