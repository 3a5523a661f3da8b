import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const nameService: Program = {
  name: 'Name Service',
  addresses: ['namesLPneVptA9Z5rqUDD9tMTWEJwofgaYwp8cawRkX' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'solana-foundation/explorer:app/utils/programs.ts' },
};
