import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const humidifi: Program = {
  name: 'HumidiFi',
  addresses: ['9H6tua7jkLhdm3w8BvgpTn5LZNU7g4ZynDmCiNN3q6Rp' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
