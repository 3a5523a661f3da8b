import { METEORA_DLMM } from '../../accounts/positions/meteora-position.ts';
import type { Program } from '../program.ts';
import { type Layout, readSwaps } from '../swap-limits.ts';

const exactIn: Layout = { from: 4, to: 5, floats: 'out', at: 16 };
const exactOut: Layout = { from: 4, to: 5, floats: 'in', at: 8, fixedAt: 16 };

export const meteoraDlmm: Program = {
  name: 'Meteora DLMM',
  addresses: [METEORA_DLMM],
  known: { on: ['mainnet', 'devnet'], source: 'MeteoraAg/docs:developer-guides/dlmm/index.mdx' },
  read: readSwaps({ swap: exactIn, swap2: exactIn, swap_exact_out: exactOut, swap_exact_out2: exactOut }),
};
