import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const mayanSwift: Program = {
  name: 'Mayan Swift',
  addresses: ['BLZRi6frs4X4DNLw56V4EXai1b6QVESN1BhHBTYM9VcY' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/mayan.ts' },
};
