import { ED25519_PRECOMPILE } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const ed25519: Program = {
  name: 'Ed25519 Signature Check',
  addresses: [ED25519_PRECOMPILE],
  known: 'built-in',
  read: () => ({ fixed: true }),
};
