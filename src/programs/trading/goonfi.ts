import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const goonfi: Program = {
  name: 'GoonFi',
  addresses: ['goonERTdGsjnkZqWuVjs73BZ3Pb9qoCUdBUL17BnS5j' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
