import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const saros: Program = {
  name: 'Saros',
  addresses: ['SSwapUtytfBdBn1b9NUGG6foMVPtcWgpRU32HToDUZr' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
