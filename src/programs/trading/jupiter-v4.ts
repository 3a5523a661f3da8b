import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterV4: Program = {
  name: 'Jupiter V4',
  addresses: ['JUP4Fb2cqiRUcaTHdrPC8h2gNsA2ETXiPDD33WcGuJB' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/jupiter-exchange.ts' },
};
