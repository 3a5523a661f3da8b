import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const byreal: Program = {
  name: 'Byreal',
  addresses: ['REALQqNEomY6cQGZJUGwywTBD2UmDT32rZcNnfxQ5N2' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/byreal.ts' },
};
