import type { Address } from '@solana/kit';
import { WRAPPED_SOL } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';
import type { Layouts, Place } from '../swap-limits.ts';
import { readSwaps } from '../swap-limits.ts';

export const PUMP = '6EF8rrecthR5Dkzon8Nwu78hRvfCKubJ14M5uBEwF6P' as Address;

/** A coin that is priced in SOL is paid from the wallet itself, and any other from a token account. */
function quoteHolder(wallet: number): Place {
  return ({ accounts }) => accounts[accounts[2] && WRAPPED_SOL.includes(accounts[2]) ? wallet : wallet + 2];
}

/** Every version of Pump has the same three trades, with the limit as the second argument. */
export function pumpTrades(
  [buy, spend, sell]: readonly [string, string, string],
  base: Place,
  quote: Place,
): Layouts {
  return {
    [buy]: { from: quote, to: base, floats: 'in', at: 16 },
    [spend]: { from: quote, to: base, floats: 'out', at: 16 },
    [sell]: { from: base, to: quote, floats: 'out', at: 16 },
  };
}

export const pump: Program = {
  name: 'Pump',
  addresses: [PUMP],
  known: { on: ['mainnet', 'devnet'], source: 'pump-fun/pump-public-docs:docs/PUMP_PROGRAM_README.md' },
  read: readSwaps({
    ...pumpTrades(['buy', 'buy_exact_sol_in', 'sell'], 5, 6),
    ...pumpTrades(['buy_v2', 'buy_exact_quote_in_v2', 'sell_v2'], 14, quoteHolder(13)),
    ...pumpTrades(['buy_v3', 'buy_exact_quote_in_v3', 'sell_v3'], 9, quoteHolder(8)),
  }),
};
