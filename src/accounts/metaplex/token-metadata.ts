import { orNull } from '../../solana/layout.ts';
import { METADATA_PROGRAM } from '../../solana/well-known.ts';
import { addressField, numberField, textField } from '../field.ts';
import { type Context, type Decoded, defineKind } from '../kind.ts';
import { say } from '../phrase.ts';
import { handover, pin, pinAuthority, pinProgram, sameBytes } from '../pins.ts';
import { danger, present, warning } from '../reading.ts';
import { holderOf, mintOrNull } from '../token/mint-state.ts';
import { decodeTokenAccount } from '../token/token-state.ts';
import { CREATOR_BYTES, decodeMetadata, type Metadata, UPDATE_AUTHORITY } from './metadata-state.ts';

function isOfUsersMint({ mint }: Metadata, { accounts, signsFor }: Context): boolean {
  return signsFor(holderOf(mintOrNull(accounts.get(mint)), 'mint authority'));
}

function reaches({ address, state }: Decoded<Metadata>, context: Context): boolean {
  const { accounts, signsFor } = context;
  if ([state.updateAuthority, ...state.creators].some(signsFor)) return true;
  if (!accounts.get(address)?.size) return isOfUsersMint(state, context);
  return [...accounts.values()].some((other) => {
    // Any NFT of the user's can serve as a collection, into which their signature verifies a stranger's item.
    if (signsFor(orNull(() => decodeMetadata(other))?.updateAuthority ?? null)) return true;
    const token = state.hasUses ? orNull(() => decodeTokenAccount(other)) : null;
    return token?.mint === state.mint && signsFor(token.owner);
  });
}

export const tokenMetadata = defineKind<Metadata>({
  name: 'token metadata',
  programs: [METADATA_PROGRAM],
  decode: decodeMetadata,

  fields: ({ updateAuthority, mint, name, symbol, link, royaltyBps, royaltyAt, creators }) => [
    textField('Name', name),
    textField('Symbol', symbol),
    textField('Link', link),
    addressField('Mint', mint, UPDATE_AUTHORITY[1]),
    addressField('Update authority', updateAuthority, UPDATE_AUTHORITY[0]),
    numberField('Royalty', `${royaltyBps / 100}%`, royaltyAt, 'u16'),
    ...creators.map((creator, index) =>
      addressField(`Creator ${index + 1}`, creator, royaltyAt + 7 + CREATOR_BYTES * index),
    ),
  ],

  reaches,

  read({ before, after, latest }, context) {
    const { mint, updateAuthority } = latest.state;
    const title = say`the metadata of ${{ nameOf: mint }}`;
    const role = say`the update authority of ${title}`;
    // The name of an item minted from someone else's collection may be drawn by lot, and differ from the preview's.
    const settled = before !== null || isOfUsersMint(latest.state, context);
    return {
      title,
      worth: 55,
      holdings: [],
      guarantees: after
        ? [
            pinProgram(after, title),
            pinAuthority(after, UPDATE_AUTHORITY, 'metadata.authority', role, updateAuthority),
            ...(settled ? after.state.details : []).map((range) =>
              pin(
                after,
                range,
                'metadata.details',
                say`the name, link, royalty, creators and collection in ${title} are as previewed`,
              ),
            ),
          ]
        : [],
      notices: present([
        handover(role, before?.state.updateAuthority, after?.state.updateAuthority, context),
        !before &&
          settled &&
          !context.isUser(updateAuthority) &&
          danger('authority', say`${{ address: updateAuthority }} becomes ${role}.`),
        before &&
          after?.state.details.some((range) => !sameBytes(before, after, range)) &&
          warning('settings', say`This changes ${title}.`),
        !after && warning('closed', say`This removes ${title}.`),
      ]),
    };
  },
});
