import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const splNoop: Program = {
  name: 'Noop',
  addresses: ['noopb9bkMVfRPU8AsbpTUg8AQkHtKwMYZiFUjNRtMmV' as Address],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/mpl-bubblegum:clients/js/src/generated/instructions/transfer.ts',
  },
};
