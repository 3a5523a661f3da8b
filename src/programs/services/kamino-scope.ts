import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const kaminoScope: Program = {
  name: 'Kamino Scope',
  addresses: ['HFn8GnPADiny6XqUoWE8uRPPxb29ikn4yTuPa9MF2fWJ' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/kamino.ts' },
};
