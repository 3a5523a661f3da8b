import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const openbook: Program = {
  name: 'OpenBook',
  addresses: ['opnb2LAfJYbRMAHHvqjCwQxanZn7ReEHp1k81EohpZb' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/openbook.ts' },
};
