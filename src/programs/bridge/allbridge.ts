import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const allbridge: Program = {
  name: 'Allbridge',
  addresses: ['BrdgN2RPzEMWF96ZbnnJaUtQDQx7VRXYaHHbYCBvceWB' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/allbridge.ts' },
};
