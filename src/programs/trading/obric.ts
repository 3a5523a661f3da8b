import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const obric: Program = {
  name: 'Obric',
  addresses: ['obriQD1zbpyLz95G5n7nJe6a4DPjpFwa5XYPoNm113y' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
