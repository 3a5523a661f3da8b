import { bytesEqual } from '@solana/kit';
import { SPL_COMPRESSION } from '../../lighthouse/program.ts';
import { orNull, u64At } from '../../solana/layout.ts';
import { BUBBLEGUM } from '../../solana/well-known.ts';
import type { Context, Decoded } from '../kind.ts';
import { type Phrase, say } from '../phrase.ts';
import { growsAtMost } from '../pins.ts';
import { type Guarantee, present } from '../reading.ts';
import { onlyKnownWrite } from './known-writers.ts';
import { isWriteTo, type LeafChange, replacementIn } from './leaf-changes.ts';
import { MINTED, SEQUENCE, type Tree } from './tree-state.ts';

// Any change of a leaf could be a theft. So the number of changes is capped, and each one that the cap allows must
// be shown to be spent as in the preview: by the transaction's own bytes, by the count of mints, or by a proof.

export type TreeGuard = Readonly<{
  guarantees: readonly Guarantee[];
  /** The changes that a sleeper could spend on another leaf. */
  loose: readonly LeafChange[];
}>;

/** Null where the calls do not tell how many leaves change, or who changes them. */
export function countOf(
  tree: Decoded<Tree>,
  changes: readonly LeafChange[],
  { calls }: Context,
): number | null {
  // A node that leaves out inner instructions still logs which programs ran.
  const writer = tree.state.config ? BUBBLEGUM : tree.program;
  const unread = calls.some(({ program, data }) => program === writer && data.length === 0);
  return unread || calls.filter((call) => isWriteTo(tree, call)).length > changes.length
    ? null
    : changes.length;
}

/** Two proofs show one change only if the leaf is there at the start, ends otherwise, and is changed just once. */
function isProvable({ replacement }: LeafChange, tree: Decoded<Tree>, context: Context): boolean {
  // Lighthouse refuses the compression program of Bubblegum V2.
  if (!replacement || tree.program !== SPL_COMPRESSION) return false;
  const { index, before, after } = replacement;
  const config = context.accounts.get(tree.state.authority);
  const minted = (config && orNull(() => u64At(config, MINTED))) ?? 0n;
  const alike = context.calls.filter((call) => isWriteTo(tree, call) && replacementIn(call)?.index === index);
  return index < minted && alike.length === 1 && !bytesEqual(before, after);
}

function outcomeOf({ action, to }: LeafChange, nft: Phrase): Phrase {
  if (action === 'transfer' && to) return say`${nft} ends up with ${{ address: to }}`;
  return say`${nft} ends up as previewed`;
}

function proofsOf(change: LeafChange, tree: Decoded<Tree>, context: Context): Guarantee[] {
  if (!change.replacement) return [];
  const { before, after, ...path } = change.replacement;
  const nft = change.asset ? say`${{ nameOf: change.asset }}` : say`leaf ${String(path.index)} of its tree`;
  const leaf = { kind: 'leaf', ...path, shape: tree.state.shape } as const;
  const account = tree.address;
  return present<Guarantee>([
    { account, kind: 'tree.leaf', words: outcomeOf(change, nft), check: { ...leaf, hash: after } },
    // A sleeper could have that change made beforehand, and then spend its count on another leaf.
    !onlyKnownWrite(account, context) && {
      account,
      kind: 'tree.start',
      words: say`${nft} has not changed in the meantime`,
      check: { ...leaf, hash: before },
      atStart: true,
    },
  ]);
}

function several(count: number): string {
  return count === 1 ? '1 compressed NFT' : `${count} compressed NFTs`;
}

export function guardTree(tree: Decoded<Tree>, changes: readonly LeafChange[], context: Context): TreeGuard {
  const { address, state } = tree;
  const where = say`in the tree ${{ address }}`;
  const mints = changes.filter(({ action }) => action === 'mint');
  const others = changes.filter((change) => change.inner && !mints.includes(change));
  const provable = others.filter((change) => isProvable(change, tree, context));
  const measure = { of: 'data', offset: MINTED, type: 'u64' } as const;
  return {
    guarantees: present<Guarantee>([
      {
        account: address,
        kind: 'tree.changes',
        words: changes.length
          ? say`at most ${several(changes.length)} ${where} can change`
          : say`no compressed NFT ${where} changes`,
        check: growsAtMost(SEQUENCE, BigInt(changes.length)),
      },
      mints.some(({ inner }) => inner) && {
        account: state.authority,
        kind: 'tree.mints',
        words: say`the changes ${where} include minting ${several(mints.length)}`,
        check: { kind: 'delta', measure, operator: '>=', value: BigInt(mints.length) },
      },
      ...provable.flatMap((change) => proofsOf(change, tree, context)),
    ]),
    loose: others.filter((change) => !provable.includes(change)),
  };
}
