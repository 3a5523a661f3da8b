import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const auctionHouse: Program = {
  name: 'Metaplex Auction House',
  addresses: ['hausS13jsjafwWwGqZTUQRmWyvyxn9EQpqMwV1PBBmk' as Address],
  known: { on: ['mainnet'], source: 'metaplex-foundation/developer-hub:src/components/OfficialLinks.jsx' },
  listsNfts: true,
};
