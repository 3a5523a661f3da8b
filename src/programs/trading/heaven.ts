import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const heaven: Program = {
  name: 'Heaven',
  addresses: ['HEAVENoP2qxoeuF8Dj2oT1GHEnu49U5mJYkdeC8BAX2o' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
