import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const candyMachineV2: Program = {
  name: 'Metaplex Candy Machine V2',
  addresses: ['cndy3Z4yapfJBmL3ShUp5exZKqR3z33thTzeNMm2gRZ' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'solana-foundation/explorer:app/utils/programs.ts' },
};
