import { PYTH_RECEIVERS } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const pythReceiver: Program = {
  name: 'Pyth Receiver',
  addresses: PYTH_RECEIVERS,
  known: {
    on: ['mainnet', 'devnet'],
    source: 'pyth-network/pyth-crosschain:target_chains/solana/sdk/js/pyth_solana_receiver/src/address.ts',
  },
};
