import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const switchboard: Program = {
  name: 'Switchboard',
  addresses: ['SBondMDrcV3K4kxZR1HNVT7osZxAHVHgYXL5Ze1oMUv' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/switchboard.ts' },
};
