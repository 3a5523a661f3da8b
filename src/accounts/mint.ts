import { type Address, unwrapOption } from '@solana/kit';
import { getMintDecoder } from '@solana-program/token';
import type { Account } from './account.ts';
import { type Context, type Decoded, defineKind, type Sides } from './kind.ts';
import { addressField, numberField, textField, viewOf } from './layout.ts';
import {
  type Authority,
  type MintExtension,
  mintExtensionsOf,
  PAUSABLE,
  PERMANENT_DELEGATE,
  TRANSFER_FEE,
  transferFeeBps,
  WITHHELD_ROLE,
} from './mint-extensions.ts';
import { type Phrase, say } from './phrase.ts';
import { handover, lamportsHeld, pin, pinAuthority, pinLength, pinProgram, sameBytes } from './pins.ts';
import { type Guarantee, type Holding, info, type Notice, present, warning } from './reading.ts';
import { ensureFlags, TOKEN_PROGRAMS, tokenLayoutOf } from './token-layout.ts';

type Mint = Readonly<{
  address: Address;
  supply: bigint;
  decimals: number;
  /** The mint and freeze authorities, then the extensions'. */
  authorities: readonly Authority[];
  extensions: readonly MintExtension[];
}>;

const SUPPLY = 36;
const decoder = getMintDecoder();

function decode(account: Account): Mint | null {
  if (tokenLayoutOf(account) !== 'mint') return null;
  ensureFlags(account, [0, 46]);
  const { supply, decimals, mintAuthority, freezeAuthority } = decoder.decode(account.data);
  const extensions = mintExtensionsOf(account);
  const authorities: Authority[] = [
    { role: 'mint authority', holder: unwrapOption(mintAuthority), field: [0, 36] },
    { role: 'freeze authority', holder: unwrapOption(freezeAuthority), field: [46, 82] },
    ...extensions.flatMap((extension) => extension.authorities),
  ];
  return { address: account.address, supply, decimals, authorities, extensions };
}

/** Null for anything but a well-formed mint. */
function tryDecode(account: Account | undefined): Mint | null {
  try {
    return account && TOKEN_PROGRAMS.includes(account.program) ? decode(account) : null;
  } catch {
    return null;
  }
}

function holderOf(mint: Mint | null | undefined, role: string): Address | null {
  return mint?.authorities.find((authority) => authority.role === role)?.holder ?? null;
}

/** What a mint's authorities can do to every account of that token, whoever owns it. */
export function powersOverHolders(
  account: Account | undefined,
  { signsFor }: Context,
): Record<'freeze' | 'take' | 'collect', boolean> {
  const mint = tryDecode(account);
  return {
    freeze: signsFor(holderOf(mint, 'freeze authority')),
    take: signsFor(holderOf(mint, 'permanent delegate')),
    collect: signsFor(holderOf(mint, WITHHELD_ROLE)),
  };
}

/** What someone else could do to this token once the user has received it. */
export function stringsAttached(account: Account | undefined, isUser: Context['isUser']): Notice[] {
  const mint = tryDecode(account);
  if (!account || !mint) return [];
  const token = { nameOf: mint.address };
  const stranger = (role: string): boolean => holderOf(mint, role) !== null && !isUser(holderOf(mint, role));
  const has = (type: number): MintExtension | undefined =>
    mint.extensions.find((extension) => extension.type === type);
  const fee = has(TRANSFER_FEE);
  const bps = fee ? transferFeeBps(account, fee) : 0;
  return present([
    stranger('freeze authority') &&
      warning('freezable', say`The issuer of ${token} can freeze it in your wallet.`),
    has(PAUSABLE) &&
      stranger('pause authority') &&
      warning('freezable', say`The issuer of ${token} can pause all its transfers.`),
    has(PERMANENT_DELEGATE) &&
      stranger('permanent delegate') &&
      warning(
        'clawback',
        say`The issuer of ${token} can take it back from your wallet at any time (permanent delegate).`,
      ),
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

function guaranteesOf(
  before: Decoded<Mint> | null,
  after: Decoded<Mint>,
  title: Phrase,
  context: Context,
): Guarantee[] {
  const { address, state } = after;
  // Only the mint authority can raise the supply. Where that is someone else, their minting must not fail this.
  const mayMint = !before || context.signsFor(holderOf(before.state, 'mint authority'));
  return present([
    pinProgram(after, title),
    ...state.authorities
      .slice(0, 2)
      .map(({ role, holder, field }) =>
        pinAuthority(after, field, 'mint.authority', say`the ${role} of ${title}`, holder),
      ),
    // Without this the mint could be closed and made again with other decimals or extensions.
    state.extensions.length > 0 && pinLength(after, say`${title} gets no new extension`),
    state.extensions.length > 0 &&
      pin(after, [44, 46], 'mint.decimals', say`${title} has ${String(state.decimals)} decimals`),
    ...state.extensions.flatMap(({ name, settings }) =>
      settings.map((range) =>
        pin(after, range, 'mint.extension', say`the ${name} settings of ${title} are as previewed`),
      ),
    ),
    (mayMint || context.signsFor(holderOf(state, 'mint authority'))) &&
      supplyCeiling(address, before?.state.supply, state.supply),
  ]);
}

function supplyCeiling(mint: Address, was: bigint | undefined, supply: bigint): Guarantee {
  const check = { kind: 'integer', offset: SUPPLY, type: 'u64', operator: '<=', value: supply } as const;
  return {
    account: mint,
    kind: 'mint.supply',
    was,
    words: say`the supply is at most ${{ amount: supply, asset: mint }}`,
    asset: mint,
    check,
  };
}

function holdingsOf(
  { address, before, after, latest }: Sides<Mint>,
  title: Phrase,
  context: Context,
): Holding[] {
  const withheldAt = (side: Decoded<Mint> | null): number | null => {
    const fee = side?.state.extensions.find(({ type }) => type === TRANSFER_FEE);
    return fee && context.signsFor(holderOf(side?.state, WITHHELD_ROLE)) ? fee.start + 64 : null;
  };
  const withheld = (side: Decoded<Mint> | null): bigint | null => {
    const offset = withheldAt(side);
    return side && offset ? viewOf(side).getBigUint64(offset, true) : null;
  };
  const offset = withheldAt(after) ?? withheldAt(before);
  const spare = latest.lamports > context.rent(latest.size);
  const lamports = lamportsHeld(address, title, before, after);
  return present<Holding>([
    { ...lamports, deposit: true, gauge: spare ? lamports.gauge : null },
    offset !== null && {
      account: address,
      asset: address,
      place: say`the fees withheld in ${title}`,
      before: withheld(before),
      after: withheld(after),
      gauge: { of: 'data', offset },
      pool: null,
    },
  ]);
}

export const mint = defineKind<Mint>({
  name: 'mint',
  programs: TOKEN_PROGRAMS,
  decode,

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
      holdings: holdingsOf(sides, title, context),
      guarantees: after ? guaranteesOf(before, after, title, context) : [],
      notices: present([
        ...(before?.state.authorities ?? []).map(({ role, holder }) =>
          handover(
            say`the ${role} of ${{ nameOf: address }}`,
            holder,
            after ? holderOf(after.state, role) : undefined,
            context,
          ),
        ),
        !before && info('created', say`This creates the token ${{ nameOf: address }}.`),
        !after && warning('closed', say`This closes ${title}.`),
        minted > 0n && mayMint && warning('minted', say`This mints ${{ amount: minted, asset: address }}.`),
        ...edited.map(({ name }) => warning('settings', say`This changes the ${name} settings of ${title}.`)),
      ]),
    };
  },
});
