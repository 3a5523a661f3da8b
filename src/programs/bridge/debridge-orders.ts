import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const debridgeOrders: Program = {
  name: 'deBridge Orders',
  addresses: ['src5qyZHqTqecJV4aY6Cb6zDZLMDzrDKKezs22MPHr4' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/debridge.ts' },
};
