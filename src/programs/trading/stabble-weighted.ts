import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const stabbleWeighted: Program = {
  name: 'Stabble Weighted',
  addresses: ['swapFpHZwjELNnjvThjajtiVmkz3yPQEHjLtka2fwHW' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/stabble.ts' },
};
