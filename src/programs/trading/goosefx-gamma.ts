import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const goosefxGamma: Program = {
  name: 'GooseFX Gamma',
  addresses: ['GAMMA7meSFWaBXF25oSUgmGRwaW6sCMFLmBNiMSdbHVT' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
