import type { Address } from '@solana/kit';
import { addressAt } from '../../solana/addresses.ts';
import { anchorTag, hasAnchorTag } from '../../solana/anchor.ts';
import { addressField, numberField, viewOf } from '../../solana/layout.ts';
import { defineKind } from '../kind.ts';
import { say } from '../phrase.ts';
import { gap } from '../reading.ts';

const BUBBLEGUM = 'BGUMAp9Gq7iTEuizy4pqaxsTyUCBK68MDfK752saRPUY' as Address;

const ACTIONS = Object.entries({
  'a transfer': ['transfer', 'transfer_v2'],
  'a burn': ['burn', 'burn_v2', 'redeem'],
  'a delegation': ['delegate', 'delegate_v2', 'delegate_and_freeze_v2'],
  'a freeze': ['freeze_v2', 'delegate_and_freeze_v2', 'set_non_transferable_v2'],
}).map(([action, names]) => ({
  action,
  tags: names.map(anchorTag),
}));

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
    const seen = ACTIONS.filter(({ tags }) =>
      onTree.some(({ data }) => tags.some((tag) => hasAnchorTag(data, tag))),
    );
    // A node that leaves out inner instructions still logs which programs ran.
    const unread = calls.some(({ program, data }) => program === BUBBLEGUM && data.length === 0);
    const nothing = unread
      ? 'The preview does not say what is done to it.'
      : 'The preview shows no transfer, burn or delegation.';
    const shown = seen.length
      ? `The preview shows ${seen.map(({ action }) => action).join(' and ')}.`
      : nothing;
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
