import { PYTH_PUSH_ORACLES } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const pythPushOracle: Program = {
  name: 'Pyth Push Oracle',
  addresses: PYTH_PUSH_ORACLES,
  known: {
    on: ['mainnet', 'devnet'],
    source: 'pyth-network/pyth-crosschain:target_chains/solana/sdk/js/pyth_solana_receiver/src/address.ts',
  },
};
