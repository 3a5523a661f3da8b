import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const photon: Program = {
  name: 'Photon',
  addresses: ['BSfD6SHZigAfDWSjzD5Q41jw8LmKwtmjskPH9XW1mrRW' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/photon.ts' },
};
