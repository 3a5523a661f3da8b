import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const kaminoFarms: Program = {
  name: 'Kamino Farms',
  addresses: ['FarmsPZpWu9i7Kky8tPN37rs2TpmMrAZrC7S7vJa91Hr' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/kamino.ts' },
};
