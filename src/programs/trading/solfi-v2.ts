import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const solfiV2: Program = {
  name: 'SolFi V2',
  addresses: ['SV2EYYJyRz2YhfXwXnhNAevDEui5Q6yrfyo13WtupPF' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
