import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const saberDecimals: Program = {
  name: 'Saber Decimals',
  addresses: ['DecZY86MU5Gj7kppfUCEmd4LbXXuyZH1yHaP2NTqdiZB' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
