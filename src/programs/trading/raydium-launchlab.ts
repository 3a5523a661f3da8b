import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';
import { readSwaps } from '../swap-limits.ts';

/** The user's accounts of the launched token, and of what it is priced in. */
const [BASE, QUOTE] = [5, 6];

export const raydiumLaunchlab: Program = {
  name: 'Raydium LaunchLab',
  addresses: ['LanMV9sAd7wArD4vJFi2qDdfnVhFxYSUg6eADduJ3uj' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
  read: readSwaps({
    buy_exact_in: { from: QUOTE, to: BASE, floats: 'out', at: 16 },
    buy_exact_out: { from: QUOTE, to: BASE, floats: 'in', at: 16 },
    sell_exact_in: { from: BASE, to: QUOTE, floats: 'out', at: 16 },
    sell_exact_out: { from: BASE, to: QUOTE, floats: 'in', at: 16 },
  }),
};

export const raydiumLaunchlabOnDevnet: Program = {
  ...raydiumLaunchlab,
  name: 'Raydium LaunchLab (devnet)',
  addresses: ['DRay6fNdQ5J82H7xV6uq2aV3mNrUZ1J4PgSKsWgptcm6' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};
