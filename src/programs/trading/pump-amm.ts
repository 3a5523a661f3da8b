import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';
import { readSwaps } from '../swap-limits.ts';
import { pumpTrades } from './pump.ts';

export const PUMP_SWAP = 'pAMMBay6oceH9fJKBRHGP5D4bD4sWpmSwMn52FMfXEA' as Address;

export const pumpAmm: Program = {
  name: 'Pump AMM',
  addresses: [PUMP_SWAP],
  known: { on: ['mainnet', 'devnet'], source: 'pump-fun/pump-public-docs:docs/PUMP_SWAP_README.md' },
  read: readSwaps({
    ...pumpTrades(['buy', 'buy_exact_quote_in', 'sell'], 5, 6),
    ...pumpTrades(['buy_v2', 'buy_exact_quote_in_v2', 'sell_v2'], 5, 6),
    multi_hop_swap: { from: 1, to: 2, floats: 'out', at: 16 },
  }),
};
