import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jitoVault: Program = {
  name: 'Jito Vault',
  addresses: ['Vau1t6sLNxnzB7ZDsef8TLbPLfyZMYXH8WTNqUdm9g8' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/jito.ts' },
};
