import type { Address } from '@solana/kit';
import { SPL_COMPRESSION } from '../../lighthouse/program.ts';
import { addressField, numberField } from '../field.ts';
import { type Context, defineKind } from '../kind.ts';
import { type Phrase, say, someone } from '../phrase.ts';
import { danger, gap, type Holding, info, type Notice, present, unseen, warning } from '../reading.ts';
import { stringsAttached } from './core-strings.ts';
import { type LeafChange, leafChangesOf } from './leaf-changes.ts';
import { countOf, guardTree } from './tree-guarantees.ts';
import { AUTHORITY, DEPTH, decodeTree, MPL_COMPRESSION, SEQUENCE, type Tree } from './tree-state.ts';

/** What arrives counts only where it is enforced. */
function holdingOf(change: LeafChange, account: Address, held: boolean, context: Context): Holding | null {
  const { action, asset, owner, to } = change;
  if (!asset) return null;
  const item = { account, asset, place: null, gauge: null, pool: 'wallet', compressed: true } as const;
  const [had, gets] = [context.signsFor(owner), context.isUser(to)];
  if (action === 'transfer' && gets) return !had && held ? { ...item, before: null, after: 1n } : null;
  if (!had || action === 'freeze' || action === 'bind') return null;
  if (action === 'delegate') return gets ? null : { ...item, before: 1n, after: 1n, granted: 1n };
  return { ...item, before: 1n, after: null, recipient: action === 'transfer' ? to : null };
}

function nameOf({ asset }: LeafChange): Phrase {
  return asset ? say`${{ nameOf: asset }}` : say`a compressed NFT`;
}

/** For a leaf that the user receives. */
function stringsOn(change: LeafChange, context: Context): Notice[] {
  const { to, delegate, collection } = change;
  if (!context.isUser(to)) return [];
  const delegates = delegate ? [{ power: 'transfer', holder: delegate, endedBy: 'owner' } as const] : [];
  return stringsAttached(
    { delegates, updateAuthority: collection },
    change.asset ? nameOf(change) : say`the new NFT`,
    context,
  );
}

function noticeOf(change: LeafChange, { isUser, signsFor }: Context): Notice | null {
  const { action, inner, owner, to, parties } = change;
  if (!parties.some(signsFor)) return null;
  const nft = nameOf(change);
  const whose = signsFor(owner) || !owner ? nft : say`${nft}, which is ${{ address: owner }}'s,`;
  const other = isUser(to) ? 'you' : someone(to);
  switch (action) {
    case 'mint':
      return inner
        ? warning('created', say`This mints ${nft} to ${other}. What it is and who gets it are not enforced.`)
        : info('created', say`This mints ${nft} to ${other}.`);
    case 'transfer':
      return (isUser(to) ? info : warning)('moved', say`This sends ${whose} to ${other}.`);
    case 'burn':
      return warning('closed', say`This burns ${whose} for good.`);
    case 'redeem':
      return info('moved', say`This takes ${whose} out of its tree, to be made into an ordinary NFT.`);
    case 'delegate':
      return isUser(to)
        ? info('revoked', say`This leaves you as the only delegate of ${nft}.`)
        : danger(
            'approval',
            say`This lets ${other} take, burn or freeze ${nft}, at any time, without asking again.`,
          );
    case 'freeze':
      return warning('frozen', say`This leaves ${nft} frozen.`);
    case 'bind':
      return warning('frozen', say`After this, ${nft} can never be sold or sent on.`);
    case 'edit':
      return info('settings', say`This changes the details or the state of ${nft}.`);
  }
}

export const merkleTree = defineKind<Tree>({
  name: 'compressed NFT tree',
  programs: [SPL_COMPRESSION, MPL_COMPRESSION],
  decode: decodeTree,

  fields: ({ shape, authority, sequence }) => [
    numberField('Depth', shape.depth, DEPTH, 'u32'),
    addressField('Tree authority', authority, AUTHORITY),
    numberField('Changes', sequence, SEQUENCE, 'u64'),
  ],

  // A tree holds only hashes, so nothing in it shows whether the user owns a leaf.
  reaches: () => true,

  read({ address, before, after, latest }, context) {
    const title = say`the compressed NFT tree ${{ address }}`;
    const { config } = latest.state;
    const changes = config && !context.failed ? leafChangesOf(latest, config, context.calls) : [];
    const counted = context.failed || countOf(latest, changes, context) !== null;
    // A tree that is new has none of the user's leaves, and only an empty one can be closed.
    const { guarantees, loose } =
      before && after && counted ? guardTree(after, changes, context) : { guarantees: [], loose: [] };
    const exposed = before !== null && context.holdersOver(address).length > 0;
    const isHeld = (change: LeafChange): boolean =>
      !change.inner || (guarantees.length > 0 && !loose.includes(change));
    return {
      title,
      worth: 88,
      holdings: present(changes.map((change) => holdingOf(change, address, isHeld(change), context))),
      guarantees,
      notices: present([
        ...changes.flatMap((change) => [noticeOf(change, context), ...stringsOn(change, context)]),
        exposed &&
          !counted &&
          unseen(
            'compressed',
            say`The preview does not say all that is done to ${title}. Any compressed NFT of yours in it could be taken.`,
          ),
        exposed &&
          loose.length > 0 &&
          gap(
            'compressed',
            say`How many NFTs change in ${title} is enforced, but not which. Any of yours in it could be taken in place of what the preview shows.`,
          ),
      ]),
    };
  },
});
