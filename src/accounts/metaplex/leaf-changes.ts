import { utf8ToBytes } from '@noble/hashes/utils.js';
import type { Address, ReadonlyUint8Array } from '@solana/kit';
import { addressAt, addressBytes, deriveAddress } from '../../solana/addresses.ts';
import { anchorTag, hasAnchorTag } from '../../solana/anchor.ts';
import { viewOf } from '../../solana/layout.ts';
import { BUBBLEGUM } from '../../solana/well-known.ts';
import type { Instruction } from '../../transaction/message.ts';

// What the calls of a transaction do to the leaves of one tree. The tree itself holds only hashes.

export type Action = 'mint' | 'transfer' | 'burn' | 'redeem' | 'delegate' | 'freeze' | 'bind' | 'edit';

type Layout = Readonly<{
  action: Action;
  /** The positions of the leaf's owner, and of whoever gets the leaf or power over it. */
  owner?: number;
  to?: number;
  /** The positions of the delegate that a new leaf starts with, and of a V2 leaf's Core collection. */
  delegate?: number;
  collection?: number;
  /** The sizes of the optional fields between the three hashes and the leaf's number. */
  optional?: readonly number[];
}>;

const EDITS = `cancel_redeem verify_creator unverify_creator verify_collection unverify_collection
  set_and_verify_collection update_metadata verify_creator_v2 unverify_creator_v2 set_collection_v2
  update_metadata_v2 update_asset_data_v2 thaw_v2 thaw_and_revoke_v2`.split(/\s+/);

/** Bubblegum's instructions that change a leaf. Each changes exactly one, and lists the tree's config first. */
const LAYOUTS = Object.entries<Layout>({
  mint_v1: { action: 'mint', to: 1, delegate: 2 },
  mint_to_collection_v1: { action: 'mint', to: 1, delegate: 2 },
  mint_v2: { action: 'mint', to: 4, delegate: 5, collection: 7 },
  transfer: { action: 'transfer', owner: 1, to: 3 },
  transfer_v2: { action: 'transfer', owner: 3, to: 5, collection: 7, optional: [32, 1] },
  burn: { action: 'burn', owner: 1 },
  burn_v2: { action: 'burn', owner: 3, optional: [32, 1] },
  redeem: { action: 'redeem', owner: 1 },
  delegate: { action: 'delegate', owner: 1, to: 3 },
  delegate_v2: { action: 'delegate', owner: 2, to: 4, optional: [32, 32, 1] },
  delegate_and_freeze_v2: { action: 'delegate', owner: 2, to: 4, optional: [32, 32, 1] },
  freeze_v2: { action: 'freeze', owner: 3, optional: [32, 1] },
  set_non_transferable_v2: { action: 'bind', owner: 3, optional: [32, 1] },
  ...Object.fromEntries(EDITS.map((name) => [name, { action: 'edit' }])),
}).map(([name, layout]) => ({ tag: anchorTag(name), ...layout }));

/** Of the compression programs. The others are taken to change a leaf, so that a new one is not missed. */
const CHANGE_NO_LEAF = ['verify_leaf', 'init_empty_merkle_tree', 'close_empty_tree'].map(anchorTag);
const REPLACE = anchorTag('replace_leaf');

/** Both programs start with a tag and three hashes. */
const HASHES_END = 8 + 3 * 32;
/** Where V2 leaves out the owner, it is the payer. */
const PAYER = 1;

/** One call of `replace_leaf`: all that it takes to prove the leaf before and after. */
export type Replacement = Readonly<{
  root: Address;
  before: ReadonlyUint8Array;
  after: ReadonlyUint8Array;
  index: number;
  proof: readonly Address[];
}>;

export type LeafChange = Readonly<{
  action: Action;
  /** A program asked for it. Otherwise the transaction's own bytes do, and it happens or all fails. */
  inner: boolean;
  /** The NFT's id. Null for a mint, whose number depends on who else mints first, and for an edit. */
  asset: Address | null;
  owner: Address | null;
  to: Address | null;
  delegate: Address | null;
  collection: Address | null;
  /** Every account of the call. Whoever authorises it is one of them. */
  parties: readonly Address[];
  /** For an inner change that is no mint. */
  replacement: Replacement | null;
}>;

export function isWriteTo(
  tree: Readonly<{ address: Address; program: Address }>,
  call: Instruction,
): boolean {
  const { program, accounts, data } = call;
  const onTree = program === tree.program && accounts[0] === tree.address;
  return onTree && !CHANGE_NO_LEAF.some((tag) => hasAnchorTag(data, tag));
}

export function replacementIn(call: Instruction | undefined): Replacement | null {
  if (!call || !hasAnchorTag(call.data, REPLACE) || call.data.length < HASHES_END + 4) return null;
  const { accounts, data } = call;
  return {
    root: addressAt(data, 8),
    before: data.slice(40, 72),
    after: data.slice(72, HASHES_END),
    index: viewOf(call).getUint32(HASHES_END, true),
    proof: accounts.slice(3),
  };
}

function assetIn({ data }: Instruction, tree: Address, optional: readonly number[] = []): Address | null {
  const at = optional.reduce((start, size) => start + 1 + (data[start] ? size : 0), HASHES_END);
  if (at + 8 > data.length) return null;
  return deriveAddress(BUBBLEGUM, [utf8ToBytes('asset'), addressBytes(tree), data.subarray(at, at + 8)])
    .address;
}

/** `calls` has the inner calls in the order in which they ran. */
export function leafChangesOf(
  tree: Readonly<{ address: Address; program: Address }>,
  config: Address,
  calls: readonly (Instruction & Readonly<{ inner: boolean }>)[],
): LeafChange[] {
  return calls.flatMap((call, position): LeafChange[] => {
    const { program, accounts, data, inner } = call;
    if (program !== BUBBLEGUM || accounts[0] !== config) return [];
    const layout = LAYOUTS.find(({ tag }) => hasAnchorTag(data, tag));
    if (!layout) return [];
    const { action, optional } = layout;
    // V2 has its own address in the place of an account that is left out.
    const given = (place = -1): Address | null =>
      accounts[place] === BUBBLEGUM ? null : (accounts[place] ?? null);
    const owner =
      action === 'delegate' ? (given(layout.owner) ?? given(PAYER)) : (accounts[layout.owner ?? -1] ?? null);
    const write = inner ? calls.slice(position).find((later) => isWriteTo(tree, later)) : undefined;
    return [
      {
        action,
        inner,
        asset: owner && assetIn(call, tree.address, optional),
        owner,
        to: accounts[layout.to ?? -1] ?? null,
        delegate: given(layout.delegate),
        collection: given(layout.collection),
        parties: accounts,
        replacement: replacementIn(write),
      },
    ];
  });
}
