import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const magicEdenAmm: Program = {
  name: 'Magic Eden AMM',
  addresses: ['mmm3XBJg5gk8XJxEKBvdgptZz6SgK4tXvn36sodowMc' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/magiceden.ts' },
  listsNfts: true,
};
