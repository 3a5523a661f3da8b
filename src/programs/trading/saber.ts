import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const saber: Program = {
  name: 'Saber',
  addresses: ['SSwpkEEcbUqx4vtoEByFjSkhKdCT862DNVb52nZg1UZ' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/saber.ts' },
};
