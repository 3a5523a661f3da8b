import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const goonfiV2: Program = {
  name: 'GoonFi V2',
  addresses: ['goonuddtQRrWqqn5nFyczVKaie28f3kDkHWkHtURSLE' as Address],
  known: { on: ['mainnet'], source: 'jowency-me/solana-tx-parser:ammmap.go' },
};
