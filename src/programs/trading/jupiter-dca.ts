import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterDca: Program = {
  name: 'Jupiter DCA',
  addresses: ['DCA265Vj8a9CEuX1eb1LWRnDT7uK6q1xMipnNyatn23M' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/jupiter-exchange.ts' },
};
