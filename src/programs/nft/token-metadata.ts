import { METADATA_PROGRAM } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const tokenMetadata: Program = {
  name: 'Metaplex Token Metadata',
  addresses: [METADATA_PROGRAM],
  known: { on: ['mainnet'], source: 'solana-foundation/explorer' },
};
