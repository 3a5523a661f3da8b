import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const pythPushOracle: Program = {
  name: 'Pyth Push Oracle',
  addresses: ['pythWSnswVUd12oZpeFP8e9CVaEqJg25g1Vtc2biRsT' as Address],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'pyth-network/pyth-crosschain:target_chains/solana/sdk/js/pyth_solana_receiver/src/address.ts',
  },
};
