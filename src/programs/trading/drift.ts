import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const drift: Program = {
  name: 'Drift',
  addresses: ['dRiftyHA39MWEi3m9aunc5MzRF1JYuBsbn6VPcn33UH' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/drift.ts' },
};
