import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const moonit: Program = {
  name: 'Moonit',
  addresses: ['MoonCVVNZFSYkqNXP6bxHLPL6QQJiMagDL3qcqUQTrG' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
