import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const tessera: Program = {
  name: 'Tessera',
  addresses: ['TessVdML9pBGgG9yGks7o4HewRaXVAMuoVj4x83GLQH' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
