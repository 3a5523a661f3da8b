import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const kaminoLiquidity: Program = {
  name: 'Kamino Liquidity',
  addresses: ['6LtLpnUFNByNXLyCoK9wA2MykKAmQNZKBdY8s47dehDc' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/kamino.ts' },
};
