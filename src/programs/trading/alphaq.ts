import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const alphaq: Program = {
  name: 'AlphaQ',
  addresses: ['ALPHAQmeA7bjrVuccPsYPiCvsi428SNwte66Srvs4pHA' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
