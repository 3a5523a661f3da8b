import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const tensor: Program = {
  name: 'Tensor',
  addresses: ['TCMPhJdwDryooaGtiocG1u3xcYbRpiJzb283XfCZsDp' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/tensor.ts' },
  listsNfts: true,
};
