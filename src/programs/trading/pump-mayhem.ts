import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const pumpMayhem: Program = {
  name: 'Pump Mayhem',
  addresses: ['MAyhSmzXzV1pTf7LsNkrNwkWKTo4ougAJ1PPg47MD4e' as Address],
  known: { on: ['mainnet'], source: 'pump-fun/pump-public-docs:docs/instructions/COIN_CREATION.md' },
};
