import { SECP256K1_PRECOMPILE } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const secp256k1: Program = {
  name: 'Secp256k1 Signature Check',
  addresses: [SECP256K1_PRECOMPILE],
  known: 'built-in',
  read: () => ({ fixed: true }),
};
