import { PYTH_RECEIVER } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const pythReceiver: Program = {
  name: 'Pyth Receiver',
  addresses: [PYTH_RECEIVER],
  known: { on: ['mainnet'], source: 'solana-foundation/explorer' },
};
