import type { Address } from '@solana/kit';
import { addressAt } from '../../solana/addresses.ts';
import { viewOf } from '../../solana/layout.ts';
import { BUBBLEGUM } from '../../solana/well-known.ts';
import { addressField, numberField } from '../field.ts';
import { defineKind } from '../kind.ts';
import { say } from '../phrase.ts';
import { gap } from '../reading.ts';

type Tree = Readonly<{ depth: number; authority: Address }> | 'unreadable';

export const merkleTree = defineKind<Tree>({
  name: 'compressed NFT tree',
  // The SPL compression program, and Metaplex's fork of it.
  programs: [
    'cmtDvXumGCrqC1Age74AVPhSRVXJMd8PJS91L8KbNCK' as Address,
    'mcmt6YrQEMKw8Mw43FmpRLmf7BqRnFMKmAcbxE3xkAW' as Address,
  ],

  decode: (account) =>
    account.size >= 42
      ? { depth: viewOf(account).getUint32(6, true), authority: addressAt(account.data, 10) }
      : 'unreadable',

  fields: (tree) =>
    tree === 'unreadable'
      ? []
      : [numberField('Depth', tree.depth, 6, 'u32'), addressField('Tree authority', tree.authority, 10)],

  // A tree holds only hashes, so nothing in it shows whether the user owns a leaf.
  reaches: () => true,

  read({ address }, { calls }) {
    const title = say`the compressed NFT tree ${{ address }}`;
    const onTree = calls.filter(
      ({ program, accounts }) => program === BUBBLEGUM && accounts.includes(address),
    );
    const seen = [...new Set(onTree.flatMap(({ actions }) => actions))];
    // A node that leaves out inner instructions still logs which programs ran.
    const unread = calls.some(({ program, data }) => program === BUBBLEGUM && data.length === 0);
    const nothing = unread
      ? 'The preview does not say what is done to it.'
      : 'The preview shows no transfer, burn or delegation.';
    const shown = seen.length ? `The preview shows ${seen.join(' and ')}.` : nothing;
    return {
      title,
      worth: 0,
      holdings: [],
      guarantees: [],
      notices: [
        gap(
          'compressed',
          say`This can change ${title}. ${shown} That is not enforced: any compressed NFT of yours in this tree could be taken.`,
        ),
      ],
    };
  },
});
