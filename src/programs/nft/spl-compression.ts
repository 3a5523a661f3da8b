import { SPL_COMPRESSION } from '../../lighthouse/program.ts';
import type { Program } from '../program.ts';

export const splCompression: Program = {
  name: 'Account Compression',
  addresses: [SPL_COMPRESSION],
  known: { on: ['mainnet', 'devnet'], source: 'solana-foundation/explorer:app/utils/programs.ts' },
};
