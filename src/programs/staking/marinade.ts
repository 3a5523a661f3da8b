import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const marinade: Program = {
  name: 'Marinade',
  addresses: ['MarBmsSgKXdrN1egZf5sqe1TMai9K1rChYNDJgjq7aD' as Address],
  known: { on: ['mainnet'], source: 'solana-foundation/explorer:app/utils/programs.ts' },
};
