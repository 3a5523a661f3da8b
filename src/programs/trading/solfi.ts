import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const solfi: Program = {
  name: 'SolFi',
  addresses: ['SoLFiHG9TfgtdUXUjWAxi3LtvYuFyDLVhBWxdMZxyCe' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
