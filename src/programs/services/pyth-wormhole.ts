import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const pythWormhole: Program = {
  name: 'Pyth Wormhole Receiver',
  addresses: [
    'HDwcJBJXjL9FpJ7UBsYBtaDjsBUhuLCUYoz3zr8SWWaQ' as Address,
    'HDw2E7P8X1SkCyjvoGsfBGAVUutKcj874bXjHrpVYrVL' as Address,
  ],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'pyth-network/pyth-crosschain:target_chains/solana/sdk/js/pyth_solana_receiver/src/address.ts',
  },
};
