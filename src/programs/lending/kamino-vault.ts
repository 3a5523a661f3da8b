import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const kaminoVault: Program = {
  name: 'Kamino Vault',
  addresses: ['KvauGMspG5k6rtzrqqn7WNn3oZdyKqLKwK2XWQ8FLjd' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/kamino.ts' },
};
