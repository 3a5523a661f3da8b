import type { Address } from '@solana/kit';
import { WRAPPED_SOL } from '../../accounts/token/token-layout.ts';
import type { Instruction } from '../../transaction/message.ts';

// Where each swap instruction keeps its accounts and amounts, from the programs' published interfaces.

export const JUPITER = 'JUP6LkbZbjS1jKKwapdHNy74zcZ3tLUZoi5QNyVTaV4' as Address;
export const PUMP = '6EF8rrecthR5Dkzon8Nwu78hRvfCKubJ14M5uBEwF6P' as Address;
export const PUMP_SWAP = 'pAMMBay6oceH9fJKBRHGP5D4bD4sWpmSwMn52FMfXEA' as Address;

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

/** An optional account that is left out holds the program's own address. */
function redirected(optional: number, usual: number): Place {
  return ({ program, accounts }) => accounts[accounts[optional] === program ? usual : optional];
}

/** A coin that is priced in SOL is paid from the wallet itself, and any other from a token account. */
function quoteHolder(wallet: number): Place {
  return ({ accounts }) => accounts[accounts[2] && WRAPPED_SOL.includes(accounts[2]) ? wallet : wallet + 2];
}

function jupiter(from: Place, to: Place, floats: Layout['floats'], at: number): Layout {
  return { from, to, floats, at, quoted: true };
}

/** Every version of Pump has the same three trades, with the limit as the second argument. */
function pump([buy, spend, sell]: readonly [string, string, string], base: Place, quote: Place): Layouts {
  return {
    [buy]: { from: quote, to: base, floats: 'in', at: 16 },
    [spend]: { from: quote, to: base, floats: 'out', at: 16 },
    [sell]: { from: base, to: quote, floats: 'out', at: 16 },
  };
}

type Layouts = Readonly<Record<string, Layout>>;

/** Jupiter's first routes end with the quote, the slippage and a fee byte. The second ones put the route last. */
const TAIL = -11;

/** By program, and by the name from which Anchor makes the instruction's tag. */
export const SWAP_LAYOUTS: Readonly<Record<string, Layouts>> = {
  [JUPITER]: {
    route: jupiter(2, redirected(4, 3), 'out', TAIL),
    route_with_token_ledger: { ...jupiter(2, redirected(4, 3), 'out', TAIL), ledger: true },
    exact_out_route: jupiter(2, redirected(4, 3), 'in', TAIL),
    shared_accounts_route: jupiter(3, 6, 'out', TAIL),
    shared_accounts_route_with_token_ledger: { ...jupiter(3, 6, 'out', TAIL), ledger: true },
    shared_accounts_exact_out_route: jupiter(3, 6, 'in', TAIL),
    route_v2: jupiter(1, redirected(7, 2), 'out', 16),
    exact_out_route_v2: jupiter(1, redirected(7, 2), 'in', 16),
    shared_accounts_route_v2: jupiter(2, 5, 'out', 17),
    shared_accounts_exact_out_route_v2: jupiter(2, 5, 'in', 17),
  },
  [PUMP]: {
    ...pump(['buy', 'buy_exact_sol_in', 'sell'], 5, 6),
    ...pump(['buy_v2', 'buy_exact_quote_in_v2', 'sell_v2'], 14, quoteHolder(13)),
    ...pump(['buy_v3', 'buy_exact_quote_in_v3', 'sell_v3'], 9, quoteHolder(8)),
  },
  [PUMP_SWAP]: {
    ...pump(['buy', 'buy_exact_quote_in', 'sell'], 5, 6),
    ...pump(['buy_v2', 'buy_exact_quote_in_v2', 'sell_v2'], 5, 6),
    multi_hop_swap: { from: 1, to: 2, floats: 'out', at: 16 },
  },
};
