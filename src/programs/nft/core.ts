import { CORE_PROGRAM } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const core: Program = {
  name: 'Metaplex Core',
  addresses: [CORE_PROGRAM],
  known: { on: ['mainnet'], source: 'solana-foundation/explorer' },
};
