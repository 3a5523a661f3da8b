import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const relay: Program = {
  name: 'Relay',
  addresses: ['99vQwtBwYtrqqD9YSXbdum3KBdxPAVxYTaQ3cfnJSrN2' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/relay.ts' },
};
