import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Account, Accounts } from '../../solana/account.ts';
import { addressAt, findAddress } from '../../solana/addresses.ts';
import { u64At } from '../../solana/layout.ts';
import type { Context } from '../kind.ts';
import { coreOrNull } from '../metaplex/core-state.ts';
import { mintOrNull } from '../token/mint-state.ts';
import { ACCOUNT_BYTES, isTokenAccount } from '../token/token-layout.ts';
import { AMOUNT_OFFSET } from '../token/token-state.ts';

/** An address by which a program can know a position for the user's. */
export type Claim = Readonly<{
  /** What the position stores: a wallet's address, or an NFT's. */
  name: Address;
  /** Whose it is: the user, or a wallet that their signature acts for. */
  holder: Address;
  /** The account that holds the NFT. Whoever borrows that has the position. */
  key: Address | null;
  /** False for an NFT that is only delegated to the holder. */
  owned: boolean;
  /** The NFT arrives in this transaction, so an older account that names it was someone else's. */
  fresh: boolean;
}>;

type Held = Pick<Claim, 'name' | 'holder' | 'owned'> & Readonly<{ key: Address }>;

function holdsTokens(account: Account): boolean {
  return (
    isTokenAccount(account) && account.data.length >= ACCOUNT_BYTES && u64At(account, AMOUNT_OFFSET) > 0n
  );
}

function nftsIn(accounts: Accounts, { signsFor }: Context): Held[] {
  const filled = [...accounts.values()].filter(holdsTokens);
  const tokens = filled.flatMap((account): Held[] => {
    if (u64At(account, AMOUNT_OFFSET) !== 1n) return [];
    const delegate = account.data[72] ? addressAt(account.data, 76) : null;
    const owner = addressAt(account.data, 32);
    const holder = [owner, delegate].find(signsFor);
    const name = addressAt(account.data, 0);
    // The mint is seldom in the transaction. Another account with some of the token shows that one unit is only dust.
    const isOnly = !filled.some((other) => other !== account && addressAt(other.data, 0) === name);
    const supply = mintOrNull(accounts.get(name))?.supply ?? 1n;
    return holder && isOnly && supply === 1n
      ? [{ name, holder, owned: holder === owner, key: account.address }]
      : [];
  });
  const assets = [...accounts.values()].flatMap((account): Held[] => {
    const holder = coreOrNull(account)?.owner;
    return holder && signsFor(holder)
      ? [{ name: account.address, holder, owned: true, key: account.address }]
      : [];
  });
  return [...tokens, ...assets];
}

function hasOtherHolder({ name }: Held, after: Accounts, { signsFor }: Context): boolean {
  return [...after.values()].some((account) =>
    holdsTokens(account)
      ? addressAt(account.data, 0) === name && !signsFor(addressAt(account.data, 32))
      : account.address === name && Boolean(coreOrNull(account)?.owner),
  );
}

function findClaims(context: Context): Claim[] {
  const { signer, signsFor, accounts, after, instructions } = context;
  const wallets = [...new Set([signer, ...instructions.flatMap((it) => it.accounts)])].filter(
    (address) =>
      address === signer ||
      (signsFor(address) &&
        (after.get(address)?.program ?? SYSTEM_PROGRAM_ADDRESS) === SYSTEM_PROGRAM_ADDRESS),
  );
  const latest = new Map([...accounts, ...after]);
  const [had, has] = [nftsIn(accounts, context), nftsIn(latest, context)];
  const isIn = (list: readonly Held[], { name }: Held): boolean => list.some((it) => it.name === name);
  // An NFT that is sold takes its positions along, and the review says that it leaves. The bid that buys it names it too.
  const kept = had.filter((nft) => isIn(has, nft) || !hasOtherHolder(nft, after, context));
  return [
    ...wallets.map((name) => ({ name, holder: name, owned: true, key: null, fresh: false })),
    ...kept.map((nft) => ({ ...nft, fresh: false })),
    ...has.filter((nft) => !isIn(had, nft)).map((nft) => ({ ...nft, fresh: true })),
  ];
}

const found = new WeakMap<Context, readonly Claim[]>();

/** The user's own address comes first. */
export function claimsOf(context: Context): readonly Claim[] {
  const claims = found.get(context) ?? findClaims(context);
  found.set(context, claims);
  return claims;
}

export function claimNamed(name: Address, context: Context): Claim | undefined {
  return claimsOf(context).find((claim) => claim.name === name);
}

/** The first claim that the data holds, wherever it lies. */
export function claimIn({ address, data }: Account, context: Context): Claim | undefined {
  const isOlder = Boolean(context.accounts.get(address)?.size);
  return claimsOf(context).find(
    ({ name, fresh }) => !(fresh && isOlder) && findAddress(data, name).length > 0,
  );
}
