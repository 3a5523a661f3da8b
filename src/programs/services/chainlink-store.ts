import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const chainlinkStore: Program = {
  name: 'Chainlink Store',
  addresses: ['HEvSKofvBgfaexv23kMabbYqxasxU3mQ4ibBMEmJWHny' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'solana-foundation/explorer:app/utils/programs.ts' },
};
