import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const orcaSwap: Program = {
  name: 'Orca Swap',
  addresses: ['9W959DqEETiGZocYWCQPaJ6sBmUzgfxXfqGeTEdp3aQP' as Address],
  known: { on: ['mainnet'], source: 'solana-foundation/explorer:app/utils/programs.ts' },
};
