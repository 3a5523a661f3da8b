import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const meteoraBondingCurve: Program = {
  name: 'Meteora Bonding Curve',
  addresses: ['dbcij3LWUppWqq96dh6gJWwBifmcGfLSB5D4DuSMaqN' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'MeteoraAg/docs:developer-guides/dbc/index.mdx' },
};
