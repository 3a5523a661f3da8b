import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const tokenExtras: Program = {
  name: 'Metaplex Token Extras',
  addresses: ['TokExjvjJmhKaRBShsBAsbSvEWMA1AgUNK7ps4SAc2p' as Address],
  known: { on: ['mainnet'], source: 'metaplex-foundation/developer-hub:src/components/OfficialLinks.jsx' },
};
