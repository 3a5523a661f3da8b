import {
  type AccountMeta,
  type Address,
  type EncodedAccount,
  getProgramDerivedAddress,
  type Instruction,
} from '@solana/kit';
import { addressBytes, bytes, call, type Part, paying, readonly, signing, u32, writable } from '../bytes.ts';
import {
  ALICE,
  ASSOCIATED_TOKEN,
  BOB,
  MULTISIG,
  NATIVE_MINT,
  named,
  POOL,
  SITE,
  STRANGER,
  SYSTEM,
  THIEF,
  TOKEN,
  TOKEN_2022,
} from '../cast.ts';
import { account, fixed, moving, rentOf, SOL, type Target } from './target.ts';
import { tradesOf } from './trades.ts';

/** `stock` is the thief's account of it, `till` that of the site's own key, and `pool` the trading program's. */
type Mint = Readonly<{ address: Address; program: Address; stock: Address; till: Address; pool: Address }>;

/** An account opened when rent was higher holds this much more than it needs, and is guarded differently. */
const OLD_RENT_SURPLUS = 550_840n;
const STOCK = 1_000n * SOL;
/** The account's kind, then the ImmutableOwner extension, which every associated account of Token-2022 has. */
const IMMUTABLE_OWNER = bytes(2, 7, 0, 0, 0);
/** The TransferFeeAmount extension, with nothing withheld. */
const WITHHELD = bytes(2, 0, 8, 0, 0n);
/** From epoch 0, with no maximum: 20%. */
const FEE = bytes(0n, 2n ** 64n - 1n, 0xd0, 0x07);
/** Padding, the account's kind, then the TransferFeeConfig extension. */
const FEE_CONFIG = bytes(new Uint8Array(83), 1, 1, 0, 108, 0, SITE, SITE, 0n, FEE, FEE);
const DECIMALS = 6;

export function mintOf(name: string, program: Address, address = named(name)): Mint {
  return {
    address,
    program,
    stock: named(`${name} stock`),
    till: named(`${name} till`),
    pool: named(`${name} pool`),
  };
}

export const COIN = mintOf('coin', TOKEN);
const COIN_2022 = mintOf('coin 2022', TOKEN_2022);
const TAXED = mintOf('taxed', TOKEN_2022);
const NOVELTY = mintOf('novelty', TOKEN);
const WRAPPED = mintOf('wrapped', TOKEN, NATIVE_MINT);
const OWN = mintOf('own', TOKEN);
const OWN_2022 = mintOf('own 2022', TOKEN_2022);

function option(address: Address | null): Uint8Array {
  return bytes(u32(address ? 1 : 0), address ?? SYSTEM);
}

function mintState(mint: Mint, authority: Address | null): EncodedAccount {
  const base = bytes(option(authority), 4n * STOCK, DECIMALS, 1, option(authority));
  return account(mint.address, mint.program, mint === TAXED ? bytes(base, FEE_CONFIG) : base);
}

export function tokenState(
  address: Address,
  mint: Mint,
  owner: Address,
  amount: bigint,
  allowance = 0n,
  extensions: Uint8Array = mint === TAXED ? bytes(2, WITHHELD) : bytes(),
): EncodedAccount {
  const native = mint === WRAPPED;
  const reserve = bytes(u32(Number(native)), native ? rentOf(165) : 0n);
  const data = bytes(
    mint.address,
    owner,
    amount,
    option(allowance ? THIEF : null),
    1,
    reserve,
    allowance,
    option(null),
    extensions,
  );
  return account(address, mint.program, data, native ? amount : address === SPARE ? OLD_RENT_SURPLUS : 0n);
}

export async function associated(owner: Address, { address, program }: Mint): Promise<Address> {
  const seeds = [owner, program, address].map(addressBytes);
  return (await getProgramDerivedAddress({ programAddress: ASSOCIATED_TOKEN, seeds }))[0];
}

const SPARE = named('spare');
export const ASSOCIATED = await associated(ALICE, COIN);

type Options = Readonly<{ address?: Address; owner?: Address; sibling?: Address; absent?: true }>;

async function holding(mint: Mint, options: Options = {}): Promise<Target> {
  const { owner = ALICE, sibling, absent } = options;
  const address = options.address ?? (await associated(owner, mint));
  const { program, stock, till, pool } = mint;
  const authority = owner === MULTISIG ? [readonly(owner), signing(ALICE)] : [signing(owner)];
  const byOwner = (others: readonly Address[], ...data: Part[]): Instruction =>
    call(program, [writable(address), ...others.map(writable), ...authority], ...data);
  // A token with a fee moves only by the checked transfer.
  const send =
    (from: Address, to: Address, by: readonly AccountMeta[], checked = mint === TAXED) =>
    (amount: bigint): Instruction =>
      checked
        ? call(program, [writable(from), readonly(mint.address), writable(to), ...by], 12, amount, DECIMALS)
        : call(program, [writable(from), writable(to), ...by], 3, amount);
  const approve = (amount: bigint): Instruction =>
    call(program, [writable(address), readonly(THIEF), ...authority], 4, amount);
  const extensions =
    program === TOKEN_2022 && !options.address
      ? bytes(IMMUTABLE_OWNER, ...(mint === TAXED ? [WITHHELD] : []))
      : bytes();
  const opened = [writable(address), ...[owner, mint.address, SYSTEM, program].map(readonly)];
  const open = (payer: Address): Instruction => call(ASSOCIATED_TOKEN, [paying(payer), ...opened], 1);
  const grow = call(program, [writable(address), paying(THIEF), readonly(SYSTEM), ...authority], 29, 8, 0);
  return {
    address,
    balance: SOL,
    gauge: { account: address, at: 64, reserve: 0n },
    state: (amount, allowance) =>
      absent ? null : tokenState(address, mint, owner, amount, allowance, extensions),
    acts: {
      take: moving('take', 1, send(address, stock, authority)),
      ...(mint !== WRAPPED && { 'take-checked': moving('take', 1, send(address, stock, authority, true)) }),
      burn: moving('take', 1, (amount) => byOwner([mint.address], 8, amount)),
      /** As the delegate, or as the new owner. */
      spend: moving('take', 1, send(address, stock, [signing(THIEF)])),
      give: moving('give', 1, send(stock, address, [signing(THIEF)])),
      pay: moving('give', 1, send(till, address, [signing(SITE)])),
      approve: moving('seize', 1, approve),
      'approve-all': fixed('seize', approve(2n ** 64n - 1n)),
      revoke: fixed('upkeep', byOwner([], 5)),
      close: fixed('take', byOwner([THIEF], 9)),
      'close-to-user': fixed('upkeep', byOwner([ALICE], 9)),
      'close-as-site': fixed('take', call(program, [writable(address), writable(THIEF), signing(SITE)], 9)),
      'hand-over': fixed('seize', byOwner([], 6, 2, 1, THIEF)),
      'hand-over-closing': fixed('seize', byOwner([], 6, 3, 1, SITE)),
      ...(sibling && { shift: moving('upkeep', 1, send(address, sibling, authority)) }),
      ...(owner === ALICE &&
        mint !== TAXED &&
        tradesOf(address, send(pool, address, [signing(POOL)]), send(address, pool, authority))),
      ...(!options.address && {
        open: fixed('upkeep', open(ALICE)),
        'open-as-gift': fixed('give', open(THIEF)),
      }),
      ...(program === TOKEN_2022 && { 'require-memos': fixed('seize', grow, byOwner([], 30, 0)) }),
      ...(mint === OWN && {
        freeze: fixed(
          'seize',
          call(program, [writable(address), readonly(mint.address), signing(ALICE)], 10),
        ),
      }),
      ...(mint === WRAPPED && {
        wrap: {
          use: 'upkeep',
          counted: true,
          build: (amount) => [
            call(SYSTEM, [paying(ALICE), writable(address)], u32(2), amount),
            call(program, [writable(address)], 17),
          ],
        },
      }),
    },
  };
}

function issued(mint: Mint): Target {
  const { address, program, stock } = mint;
  const handOver = (role: number, heir: Address): Instruction =>
    call(program, [writable(address), signing(ALICE)], 6, role, 1, heir);
  return {
    address,
    balance: SOL,
    state: () => mintState(mint, ALICE),
    acts: {
      'hand-over': fixed('seize', handOver(0, THIEF)),
      'hand-over-freezing': fixed('seize', handOver(1, SITE)),
      inflate: fixed('seize', call(program, [writable(address), writable(stock), signing(ALICE)], 7, SOL)),
    },
  };
}

export const TOKEN_TARGETS = {
  token: await holding(COIN, { sibling: SPARE }),
  'spare-token': await holding(COIN, { address: SPARE, sibling: ASSOCIATED }),
  'second-wallets-token': await holding(COIN, { owner: BOB, sibling: ASSOCIATED }),
  'multisig-token': await holding(COIN, { owner: MULTISIG, address: named('multisig token') }),
  'token-2022': await holding(COIN_2022),
  'spare-token-2022': await holding(COIN_2022, { address: named('spare 2022') }),
  'taxed-token': await holding(TAXED),
  'wrapped-sol': await holding(WRAPPED),
  'unopened-token': await holding(NOVELTY, { absent: true }),
  'own-token': await holding(OWN),
  mint: issued(OWN),
  'mint-2022': issued(OWN_2022),
};

/** The mints, other people's accounts of each, and the multisig. */
export const TOKEN_SCENERY: readonly EncodedAccount[] = [
  ...[COIN, COIN_2022, TAXED, NOVELTY].map((mint) => mintState(mint, null)),
  ...[COIN, COIN_2022, TAXED, NOVELTY, WRAPPED, OWN, OWN_2022].flatMap((mint) => [
    tokenState(mint.stock, mint, THIEF, STOCK),
    tokenState(mint.till, mint, SITE, STOCK),
    tokenState(mint.pool, mint, POOL, STOCK),
  ]),
  account(MULTISIG, TOKEN, bytes(1, 2, 1, ALICE, STRANGER, new Uint8Array(9 * 32))),
];
