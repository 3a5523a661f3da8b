import { anchorTag, hasAnchorTag } from '../../solana/anchor.ts';
import { BUBBLEGUM } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

const ACTIONS = Object.entries({
  'a transfer': ['transfer', 'transfer_v2'],
  'a burn': ['burn', 'burn_v2', 'redeem'],
  'a delegation': ['delegate', 'delegate_v2', 'delegate_and_freeze_v2'],
  'a freeze': ['freeze_v2', 'delegate_and_freeze_v2', 'set_non_transferable_v2'],
}).map(([action, names]) => ({
  action,
  tags: names.map(anchorTag),
}));

export const bubblegum: Program = {
  name: 'Metaplex Bubblegum',
  addresses: [BUBBLEGUM],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/developer-hub:src/components/OfficialLinks.jsx',
  },
  read: ({ data }) => ({
    actions: ACTIONS.flatMap(({ action, tags }) =>
      tags.some((tag) => hasAnchorTag(data, tag)) ? action : [],
    ),
  }),
};
