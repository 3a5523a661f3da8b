import { type Address, unwrapOption } from '@solana/kit';
import { AccountState, ASSOCIATED_TOKEN_PROGRAM_ADDRESS, getTokenDecoder } from '@solana-program/token';
import type { Account } from './account.ts';
import { addressBytes, bumpOf, deriveAddress } from './addresses.ts';
import { type Context, type Decoded, defineKind, type Sides } from './kind.ts';
import { addressField, ensure, numberField, viewOf } from './layout.ts';
import { powersOverHolders } from './mint.ts';
import { type Phrase, say, sol, someone } from './phrase.ts';
import { handover, pin, pinAuthority, type Range, sameBytes } from './pins.ts';
import {
  danger,
  type Gauge,
  type Guarantee,
  gap,
  type Holding,
  info,
  type Notice,
  present,
  warning,
} from './reading.ts';
import { ensureFlags, extensionsOf, TOKEN_PROGRAMS, tokenLayoutOf } from './token-layout.ts';

export type TokenAccount = Readonly<{
  mint: Address;
  owner: Address;
  amount: bigint;
  delegate: Address | null;
  allowance: bigint;
  closeAuthority: Address | null;
  frozen: boolean;
  /** Set for wrapped SOL: the lamports that are rent. All above them are, or will become, the amount. */
  reserve: bigint | null;
  /** Token-2022: where the withheld transfer fees lie, and the encrypted balance. */
  withheldAt: number | null;
  confidential: Range | null;
}>;
type Side = Decoded<TokenAccount>;

export const AMOUNT_OFFSET = 64;
const TRANSFER_FEE_AMOUNT = 2;
const CONFIDENTIAL_ACCOUNT = 5;
const decoder = getTokenDecoder();

export function decodeTokenAccount(account: Account): TokenAccount | null {
  if (!TOKEN_PROGRAMS.includes(account.program) || tokenLayoutOf(account) !== 'account') return null;
  ensureFlags(account, [72, 109, 129]);
  const token = decoder.decode(account.data);
  const extensions = extensionsOf(account);
  const withheld = extensions.find(({ type }) => type === TRANSFER_FEE_AMOUNT);
  const confidential = extensions.find(({ type }) => type === CONFIDENTIAL_ACCOUNT);
  ensure(!withheld || withheld.end - withheld.start === 8);
  return {
    mint: token.mint,
    owner: token.owner,
    amount: token.amount,
    delegate: unwrapOption(token.delegate),
    allowance: token.delegatedAmount,
    closeAuthority: unwrapOption(token.closeAuthority),
    frozen: token.state === AccountState.Frozen,
    reserve: unwrapOption(token.isNative),
    withheldAt: withheld?.start ?? null,
    // The available balance follows the approval, the key and the pending balance, which others add to.
    confidential: confidential ? [confidential.start + 161, confidential.start + 225] : null,
  };
}

export function associatedAddress(owner: Address, mint: Address, program: Address): Address {
  return deriveAddress(ASSOCIATED_TOKEN_PROGRAM_ADDRESS, [owner, program, mint].map(addressBytes)).address;
}

export function associatedBump({ address, program, data }: Account): number | null {
  return bumpOf(address, ASSOCIATED_TOKEN_PROGRAM_ADDRESS, [
    data.subarray(32, 64),
    addressBytes(program),
    data.subarray(0, 32),
  ]);
}

/** Whether the signature can move the balance, or close the account with it. */
function spendable({ state }: Side, context: Context): boolean {
  const { owner, delegate, closeAuthority, mint } = state;
  return (
    [owner, delegate, closeAuthority].some(context.signsFor) ||
    powersOverHolders(context.accounts.get(mint), context).take
  );
}

/** Wrapped SOL counts its lamports, as a sync turns them into tokens and closing pays them out. */
function balanceOf({ state, lamports }: Side): bigint {
  return state.reserve === null || lamports < state.reserve ? state.amount : lamports - state.reserve;
}

function holdingsOf(
  { address, before, after, latest }: Sides<TokenAccount>,
  place: Phrase | null,
  context: Context,
): Holding[] {
  const { isUser } = context;
  const { mint, reserve, amount, delegate, closeAuthority, owner } = latest.state;
  const owned = isUser(owner);
  const was = before && spendable(before, context) ? before : null;
  // An account that was the user's own, and now merely lets them spend, is lost.
  const is =
    after && spendable(after, context) && (owned || after.state.owner === was?.state.owner) ? after : null;
  const sameMint = !was || was.state.mint === mint;
  const rent = latest.lamports - (reserve === null ? 0n : amount);
  const spare = rent > context.rent(latest.size) || rent > (reserve ?? rent);
  const gauge: Gauge =
    reserve !== null && spare
      ? { of: 'lamports', base: reserve }
      : { of: 'tokenAmount', wrapped: reserve !== null };
  const shared =
    (delegate !== null && !isUser(delegate)) ||
    (reserve !== null && closeAuthority !== null && !isUser(closeAuthority));
  const [had, has] = [was && sameMint ? balanceOf(was) : null, is && balanceOf(is)];
  const rentOf = (side: Side | null): bigint | null => side && (side.state.reserve ?? side.lamports);
  const common = { account: address, place, pool: null };
  return present<Holding>([
    // What arrives in someone else's account is not the user's gain.
    {
      ...common,
      asset: mint,
      before: had,
      after: !owned && has && has > (had ?? 0n) ? had : has,
      gauge,
      elastic: true,
      pool: owned && !shared ? 'wallet' : null,
    },
    was &&
      !sameMint && { ...common, asset: was.state.mint, before: balanceOf(was), after: null, gauge: null },
    {
      ...common,
      asset: 'SOL',
      before: rentOf(was),
      after: rentOf(is),
      gauge: spare && reserve === null ? { of: 'lamports', base: 0n } : null,
      deposit: true,
    },
  ]).filter((holding) => holding.before !== null || holding.after !== null);
}

function withheldFees(
  { address, before, after, latest }: Sides<TokenAccount>,
  title: Phrase,
): Holding | null {
  const withheld = (side: Side | null): bigint | null =>
    side?.state.withheldAt ? viewOf(side).getBigUint64(side.state.withheldAt, true) : null;
  const { mint, withheldAt: offset } = latest.state;
  if (offset === null) return null;
  const place = say`the fees withheld in ${title}`;
  return {
    account: address,
    asset: mint,
    place,
    before: withheld(before),
    after: withheld(after),
    gauge: { of: 'data', offset },
    pool: null,
  };
}

function controlGuarantees(
  before: Side | null,
  after: Side,
  bump: number | null,
  title: Phrase,
): Guarantee[] {
  const { address: account, state } = after;
  const { mint, delegate, closeAuthority, confidential } = state;
  // A delegate that spends less than in the preview keeps more of its allowance.
  const earlier = before?.state.delegate === delegate ? before.state.allowance : 0n;
  const allowance = earlier > state.allowance ? earlier : state.allowance;
  const identity: Guarantee[] =
    bump === null
      ? [
          pin(after, [0, 32], 'token.mint', say`${title} holds ${{ nameOf: mint }}`),
          pinAuthority(after, [32, 64], 'token.owner', say`the owner of ${title}`, state.owner),
        ]
      : [
          {
            account,
            kind: 'token.owner',
            words: say`${title} keeps its owner`,
            check: { kind: 'tokenIsAssociated', bump },
          },
        ];
  return present<Guarantee>([
    {
      account,
      kind: 'token.delegate',
      words: delegate
        ? say`only ${{ address: delegate }} is approved to spend from ${title}`
        : say`nobody is approved to spend from ${title}`,
      check: { kind: 'tokenDelegate', value: delegate },
    },
    delegate && {
      account,
      kind: 'token.allowance',
      words: say`${{ address: delegate }} may spend at most ${{ amount: allowance, asset: mint }}`,
      asset: mint,
      check: { kind: 'tokenAllowance', operator: '<=', value: allowance },
    },
    {
      account,
      kind: 'token.close-authority',
      words: closeAuthority
        ? say`only ${{ address: closeAuthority }} may close ${title}`
        : say`nobody else may close ${title}`,
      check: { kind: 'tokenCloseAuthority', value: closeAuthority },
    },
    ...identity,
    confidential &&
      before &&
      sameBytes(before, after, confidential) &&
      pin(after, confidential, 'token.confidential', say`the confidential balance of ${title} stays`),
  ]);
}

function frozenState({ address, state }: Side, title: Phrase): Guarantee {
  const value = BigInt(state.frozen ? AccountState.Frozen : AccountState.Initialized);
  const words = say`${title} is ${state.frozen ? '' : 'not '}frozen`;
  return {
    account: address,
    kind: 'token.state',
    words,
    check: { kind: 'tokenState', operator: '==', value },
  };
}

function noticesOf(
  { before, after, latest }: Sides<TokenAccount>,
  title: Phrase,
  context: Context,
): Notice[] {
  const [was, is] = [before?.state, after?.state];
  const owned = context.signsFor(latest.state.owner);
  const stranger = (address: Address | null): boolean => address !== null && !context.isUser(address);
  const rent = sol(latest.state.reserve ?? latest.lamports);
  return present([
    handover(say`the owner of ${title}`, was?.owner, is?.owner, context),
    is &&
      owned &&
      stranger(is.delegate) &&
      (is.delegate !== was?.delegate || is.allowance > was.allowance) &&
      danger(
        'approval',
        say`This approves ${someone(is.delegate)} to take up to ${{ amount: is.allowance, asset: is.mint }} from you, at any time, without asking again.`,
      ),
    is &&
      owned &&
      stranger(is.closeAuthority) &&
      is.closeAuthority !== was?.closeAuthority &&
      danger(
        'authority',
        say`${someone(is.closeAuthority)} becomes the close authority of ${title}, and can take the SOL in it.`,
      ),
    !owned &&
      handover(say`the close authority of ${title}`, was?.closeAuthority, is?.closeAuthority, context),
    was?.delegate &&
      is &&
      !is.delegate &&
      owned &&
      info('revoked', say`This ends the approval of ${{ address: was.delegate }} on ${title}.`),
    is?.frozen && !was?.frozen && warning('frozen', say`This leaves ${title} frozen.`),
    was?.frozen && is && !is.frozen && info('thawed', say`This thaws ${title}.`),
    !before &&
      owned &&
      info('created', say`This opens ${title}. Its rent, ${rent}, comes back when it is closed.`),
    !after && info('closed', say`This closes ${title}, which frees its rent of ${rent}.`),
    before &&
      after &&
      is?.confidential &&
      !sameBytes(before, after, is.confidential) &&
      owned &&
      gap(
        'confidential',
        say`This changes the confidential balance of ${title}. The amount is encrypted, so it is neither shown nor enforced.`,
      ),
  ]);
}

export const tokenAccount = defineKind<TokenAccount>({
  name: 'token account',
  programs: TOKEN_PROGRAMS,
  decode: decodeTokenAccount,

  fields: ({ mint, owner, amount, delegate, allowance, closeAuthority, frozen, reserve }) =>
    present([
      addressField('Mint', mint, 0),
      addressField('Token owner', owner, 32),
      numberField('Amount', { amount, asset: mint }, AMOUNT_OFFSET, 'u64'),
      addressField('Delegate', delegate, 76),
      delegate && numberField('Allowance', { amount: allowance, asset: mint }, 121, 'u64'),
      addressField('Close authority', closeAuthority, 133),
      numberField('State', frozen ? 'frozen' : 'active', 108, 'u8'),
      reserve !== null && numberField('Rent reserve', sol(reserve), 113, 'u64'),
    ]),

  reaches(account, context) {
    const { freeze, collect } = powersOverHolders(context.accounts.get(account.state.mint), context);
    return freeze || collect || spendable(account, context);
  },

  read(sides, context) {
    const { address, before, after, latest } = sides;
    const { mint } = latest.state;
    const bump = associatedBump(latest);
    const mine = [before, after].some((side) => side && context.isUser(side.state.owner));
    const usual = mine && bump !== null && context.alone;
    const title = usual
      ? say`your ${{ nameOf: mint }} account`
      : say`${mine ? 'your' : 'the'} ${{ nameOf: mint }} account ${{ address }}`;
    const powers = powersOverHolders(context.accounts.get(mint), context);
    const controlled = [before, after].some((side) => side && spendable(side, context));
    const holdings = present([
      ...holdingsOf(sides, usual ? null : title, context),
      powers.collect && withheldFees(sides, title),
    ]);
    return {
      title,
      worth: holdings.some((it) => !it.deposit && (it.before || it.after)) ? 90 : 40,
      holdings,
      guarantees: after
        ? present([
            ...(controlled ? controlGuarantees(before, after, bump, title) : []),
            powers.freeze && frozenState(after, title),
          ])
        : [],
      notices: noticesOf(sides, title, context),
    };
  },
});
