import type { Account } from '../../solana/account.ts';
import { CORE_PROGRAM } from '../../solana/well-known.ts';
import { addressField, textField } from '../field.ts';
import { type Context, type Decoded, defineKind, type Sides } from '../kind.ts';
import { type Phrase, say, sol } from '../phrase.ts';
import { handover, lamportsHeld, sameBytes } from '../pins.ts';
import { danger, type Holding, info, type Notice, present, warning } from '../reading.ts';
import { coreGuarantees, isDrawn, pluginsAreTrusted } from './core-guarantees.ts';
import type { Delegate } from './core-plugins.ts';
import { type Core, decodeCore, holdersOf, OWNER, partiesOf, walletOfAsset } from './core-state.ts';
import { stringsAttached, TAKES } from './core-strings.ts';

function reaches({ state }: Decoded<Core>, { accounts, signsFor }: Context): boolean {
  if (partiesOf(state).some(signsFor)) return true;
  // With one of the user's collections at hand, their signature can admit any stranger's asset to it.
  const isUsersCollection = ({ address, program }: Account): boolean =>
    program === CORE_PROGRAM && signsFor(address);
  return state.owner !== null && [...accounts.values()].some(isUsersCollection);
}

/** The SOL in the asset's own wallet, where the asset leaves or someone else may take it. */
function walletAtStake(asset: Holding, title: Phrase, { leftAs }: Context): Holding | null {
  if (!asset.before || (asset.after && !asset.granted)) return null;
  const account = walletOfAsset(asset.account);
  // What the transaction itself takes out of it first is counted where it goes.
  const lamports = leftAs(account)?.lamports;
  if (!lamports) return null;
  const place = say`the wallet of ${title}`;
  const kept = asset.after && lamports;
  return {
    account,
    asset: 'SOL',
    place,
    before: lamports,
    after: kept,
    gauge: null,
    granted: kept ?? 0n,
    pool: null,
  };
}

/** The powers that the preview gives to anyone else. */
function newDelegates(sides: Sides<Core>, context: Context): Delegate[] {
  const { before, after } = sides;
  if (!after || isDrawn(sides, context)) return [];
  return after.state.delegates.filter(
    ({ power, holder }) =>
      !context.isUser(holder ?? after.state.updateAuthority) &&
      !before?.state.delegates.some((old) => old.power === power && old.holder === holder),
  );
}

function noticesOf(sides: Sides<Core>, title: Phrase, context: Context): Notice[] {
  const { before, after } = sides;
  // An NFT that leaves is a change like any other, and many at once are a danger as such.
  const isOwn = context.isUser(before?.state.owner ?? null);
  if (!after) return [(isOwn ? warning : danger)('closed', say`This burns ${title}.`)];
  const [was, is] = [before?.state, after.state];
  const received = context.isUser(is.owner) && was?.owner !== is.owner;
  const drawn = isDrawn(sides, context);
  return present([
    !isOwn && handover(say`the owner of ${title}`, was?.owner, is.owner, context),
    was?.owner &&
      is.owner &&
      is.owner !== was.owner &&
      !context.signsFor(was.owner) &&
      !received &&
      holdersOf(was).some(context.signsFor) &&
      danger('authority', say`This moves ${title}, which you have power over, to ${{ address: is.owner }}.`),
    handover(say`the update authority of ${title}`, was?.updateAuthority, is.updateAuthority, context),
    ...newDelegates(sides, context).map(({ power, holder }) =>
      danger(
        'approval',
        say`This lets ${holder ? { address: holder } : 'its issuer'} ${power} ${title}, at any time, without asking again.`,
      ),
    ),
    ...(received ? stringsAttached(is, title, context) : []),
    drawn &&
      info(
        'created',
        pluginsAreTrusted(sides, context)
          ? say`This mints ${title}. Its name and plugins are not enforced: known programs choose them.`
          : say`This mints ${title}. Its name is not enforced.`,
      ),
    !was && !drawn && info('created', say`This creates ${title}, under your authority.`),
    is.frozen && !was?.frozen && warning('frozen', say`This leaves ${title} frozen.`),
    is.walletFrozen &&
      !was?.walletFrozen &&
      warning('frozen', say`This leaves the wallet of ${title} frozen.`),
    before &&
      !sameBytes(before, after, is.details) &&
      warning('settings', say`This changes the name or link of ${title}.`),
    before &&
      is.notes.some((range) => !sameBytes(before, after, range)) &&
      info('written', say`This changes the attributes of ${title}, which are not enforced.`),
  ]);
}

export const coreAsset = defineKind<Core>({
  name: 'Metaplex Core asset',
  programs: [CORE_PROGRAM],
  decode: decodeCore,

  fields: ({ name, owner, updateAuthority, updateAuthorityField, delegates, frozen }) =>
    present([
      textField('Name', name),
      owner ? addressField('Asset owner', owner, OWNER[0]) : textField('Type', 'collection'),
      addressField('Update authority', updateAuthority, updateAuthorityField[1] - 32),
      ...delegates.map(({ power, holder }) =>
        textField(`May ${power} it`, holder ? { address: holder } : 'the update authority'),
      ),
      textField('Frozen', frozen ? 'yes' : 'no'),
    ]),

  reaches,

  read(sides, context) {
    const { address, before, after } = sides;
    const title = say`${{ nameOf: address }}`;
    const owned = (side: typeof before): 1n | null => (side && context.isUser(side.state.owner) ? 1n : null);
    const asset: Holding = {
      account: address,
      asset: address,
      place: null,
      before: owned(before),
      after: owned(after),
      gauge: null,
      recipient: owned(before) && !owned(after) ? after?.state.owner : null,
      granted: newDelegates(sides, context).some(({ power }) => TAKES.includes(power)) ? 1n : 0n,
      pool: 'wallet',
    };
    const wallet = walletAtStake(asset, title, context);
    return {
      title,
      worth: 90,
      holdings: present<Holding>([
        (owned(before) || owned(after)) && asset,
        wallet,
        // Anyone may collect the protocol's fee from an asset, so its lamports are counted but not held.
        !after && owned(before) && { ...lamportsHeld(address, title, before, null), deposit: true },
      ]),
      guarantees: coreGuarantees(sides, title, context),
      notices: present([
        ...noticesOf(sides, title, context),
        wallet &&
          (wallet.after === null && (wallet.before ?? 0n) > context.rent(0) ? danger : warning)(
            'asset-wallet',
            say`${title} has a wallet of its own. The ${sol(wallet.before ?? 0n)} in it, and any tokens, go with the asset.`,
          ),
      ]),
    };
  },
});
