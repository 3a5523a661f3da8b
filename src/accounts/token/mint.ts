import type { Account } from '../../solana/account.ts';
import { optionalAddressAt } from '../../solana/addresses.ts';
import { TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import { addressField, numberField, textField } from '../field.ts';
import { type Context, defineKind } from '../kind.ts';
import { isEditionOf } from '../metaplex/edition.ts';
import { say } from '../phrase.ts';
import { handover, sameBytes } from '../pins.ts';
import { info, type Notice, present, warning } from '../reading.ts';
import {
  type MintExtension,
  NON_TRANSFERABLE,
  TRANSFER_FEE,
  TRANSFER_HOOK,
  transferFeeBps,
} from './mint-extensions.ts';
import { mintGuarantees, mintHoldings } from './mint-guarantees.ts';
import { decodeMint, holderOf, type Mint, mintOrNull, SUPPLY } from './mint-state.ts';

/** What someone else could do to this token once the user has received it. */
export function stringsAttached(account: Account | undefined, isUser: Context['isUser']): Notice[] {
  const mint = mintOrNull(account);
  if (!account || !mint) return [];
  const token = { nameOf: mint.address };
  const stranger = (role: string): boolean => holderOf(mint, role) !== null && !isUser(holderOf(mint, role));
  const has = (type: number): MintExtension | undefined =>
    mint.extensions.find((extension) => extension.type === type);
  const fee = has(TRANSFER_FEE);
  const hook = has(TRANSFER_HOOK);
  const bps = fee ? transferFeeBps(account, fee) : 0;
  return present([
    stranger('freeze authority') &&
      !isEditionOf(mint.address, holderOf(mint, 'freeze authority')) &&
      warning('freezable', say`The issuer of ${token} can freeze it in your wallet.`),
    stranger('pause authority') &&
      warning('freezable', say`The issuer of ${token} can pause all its transfers.`),
    stranger('permanent delegate') &&
      warning(
        'clawback',
        say`The issuer of ${token} can take it back from your wallet at any time (permanent delegate).`,
      ),
    hook &&
      optionalAddressAt(account.data, hook.start + 32) &&
      warning('freezable', say`A program chosen by the issuer of ${token} can refuse any transfer of it.`),
    has(NON_TRANSFERABLE) && warning('freezable', say`${token} can never be sold or sent on.`),
    bps > 0 &&
      warning(
        'taxed',
        say`Each transfer of ${token} is taxed: its issuer keeps a fee of up to ${String(bps / 100)}%.`,
      ),
    bps === 0 &&
      stranger('transfer fee authority') &&
      warning('taxed', say`The issuer of ${token} can put a fee on its transfers.`),
  ]);
}

/** Launchpads honestly keep an authority over the coins that they make, so this is no danger. */
function strangersIn({ address, authorities }: Mint, { isUser }: Context): Notice[] {
  return authorities.flatMap(({ role, holder }) =>
    holder && !isUser(holder) && !isEditionOf(address, holder)
      ? warning(
          'settings',
          say`${{ address: holder }} becomes the ${role} of the new token at ${{ address }}.`,
        )
      : [],
  );
}

export const mint = defineKind<Mint>({
  name: 'mint',
  programs: TOKEN_PROGRAMS,
  decode: decodeMint,

  fields: ({ address, supply, decimals, authorities, extensions }) => [
    numberField('Supply', { amount: supply, asset: address }, SUPPLY, 'u64'),
    numberField('Decimals', decimals, 44, 'u8'),
    ...authorities.map(({ role, holder, field }) =>
      addressField(
        role.replace(/^./, (first) => first.toUpperCase()),
        holder,
        field[1] - 32,
      ),
    ),
    textField('Extensions', extensions.map(({ name }) => name).join(', ') || 'none'),
  ],

  reaches: ({ state }, { signsFor }) => state.authorities.some(({ holder }) => signsFor(holder)),

  read(sides, context) {
    const { address, before, after } = sides;
    const title = say`the mint of ${{ nameOf: address }}`;
    const minted = (after?.state.supply ?? 0n) - (before?.state.supply ?? 0n);
    const mayMint = context.signsFor(holderOf((before ?? after)?.state, 'mint authority'));
    const edited =
      before && after
        ? after.state.extensions.filter(({ settings }) =>
            settings.some((range) => !sameBytes(before, after, range)),
          )
        : [];
    return {
      title,
      worth: 70,
      holdings: mintHoldings(sides, title, context),
      guarantees: after ? mintGuarantees(before, after, title, context) : [],
      notices: present([
        ...(before?.state.authorities ?? []).map(({ role, holder }) =>
          handover(
            say`the ${role} of ${{ nameOf: address }}`,
            holder,
            after ? holderOf(after.state, role) : undefined,
            context,
          ),
        ),
        !before && info('new-token', say`This creates a new token at ${{ address }}.`),
        ...(!before && after ? strangersIn(after.state, context) : []),
        !after && warning('closed', say`This closes ${title}.`),
        minted > 0n && mayMint && warning('minted', say`This mints ${{ amount: minted, asset: address }}.`),
        before &&
          after &&
          before.state.decimals !== after.state.decimals &&
          warning('settings', say`This makes ${title} again, with ${String(after.state.decimals)} decimals.`),
        ...edited.map(({ name }) => warning('settings', say`This changes the ${name} settings of ${title}.`)),
      ]),
    };
  },
});
