import { SECP256R1_PRECOMPILE } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const secp256r1: Program = {
  name: 'Secp256r1 Signature Check',
  addresses: [SECP256R1_PRECOMPILE],
  known: 'built-in',
  read: () => ({ fixed: true }),
};
