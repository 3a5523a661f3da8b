import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';
import { limitsOf, readSwaps } from '../swap-limits.ts';

/** The last of a swap's three modes. In the other two the amount is what goes in. */
const EXACT_OUT = 2;

export const meteoraDamm: Program = {
  name: 'Meteora DAMM',
  addresses: ['cpamdpZCGKUy5JxQXB4dcpGPiikHawvSWAd6mEn1sGG' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'MeteoraAg/docs:developer-guides/damm-v2/index.mdx' },
  read: readSwaps({
    swap: { from: 2, to: 3, floats: 'out', at: 16 },
    swap2: (instruction) =>
      limitsOf(instruction, {
        from: 2,
        to: 3,
        floats: instruction.data[24] === EXACT_OUT ? 'in' : 'out',
        at: 16,
      }),
  }),
};
