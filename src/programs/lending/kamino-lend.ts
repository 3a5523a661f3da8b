import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const kaminoLend: Program = {
  name: 'Kamino Lend',
  addresses: ['KLend2g3cP87fffoy8q1mQqGKjrxjC8boSyAYavgmjD' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'Kamino-Finance/klend:README.md' },
};
