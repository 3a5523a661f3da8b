import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes } from '@noble/hashes/utils.js';
import { type Address, bytesEqual } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Account } from '../solana/account.ts';
import { addressAt, addressBytes } from '../solana/addresses.ts';
import { STAKE_PROGRAM, VOTE_PROGRAM } from '../solana/well-known.ts';
import type { Context } from './kind.ts';
import { coreOrNull, holdersOf, walletOfAsset } from './metaplex/core-state.ts';
import { isUsersVault } from './squads/squads-vault.ts';

/**
 * Where an instruction names the parts of a derived address. The base is one of its accounts, or else follows the
 * tag. The seed is at an offset of the data, and the owner lies `gap` bytes past its end, or just before it.
 */
type Seeded = Readonly<{ baseAccount?: number; seed: number; gap: number | 'before' }>;

/** By program and instruction: those in which a base key signs for an address derived from it. */
const SEEDED: Readonly<Record<Address, Readonly<Record<number, Seeded>>>> = {
  [SYSTEM_PROGRAM_ADDRESS]: {
    3: { seed: 36, gap: 16 },
    9: { seed: 36, gap: 8 },
    10: { seed: 36, gap: 0 },
    11: { baseAccount: 1, seed: 12, gap: 0 },
  },
  [STAKE_PROGRAM]: { 8: { baseAccount: 1, seed: 40, gap: 0 }, 11: { baseAccount: 1, seed: 8, gap: 0 } },
  [VOTE_PROGRAM]: {
    10: { baseAccount: 2, seed: 40, gap: 'before' },
    11: { baseAccount: 2, seed: 40, gap: 'before' },
  },
};

/** A vote account's third role carries a BLS key and its proof, which come before the seed. */
const BLS_VOTER = 2;
const BLS_BYTES = 48 + 96;

/** A seed cannot be guessed, so an address derived with one is known only once an instruction uses it. */
function seededBy({ program, accounts, data }: Context['calls'][number], signer: Address): Address[] {
  const layout = SEEDED[program]?.[data[0] ?? -1];
  if (!layout) return [];
  const base = addressBytes(signer);
  const { baseAccount, gap } = layout;
  if (baseAccount === undefined ? !bytesEqual(data.subarray(4, 36), base) : accounts[baseAccount] !== signer)
    return [];
  const seed = layout.seed + (program === VOTE_PROGRAM && data[4] === BLS_VOTER ? BLS_BYTES : 0);
  // A seed has at most 32 bytes, so the first of the eight that give its length is enough.
  const end = seed + 8 + (data[seed] ?? 0);
  const owner = gap === 'before' ? seed - 32 : end + gap;
  const parts = [base, data.subarray(seed + 8, end), data.subarray(owner, owner + 32)];
  return [addressAt(sha256(concatBytes(...(parts as Uint8Array[]))), 0)];
}

/** A Core collection is the update authority of its assets, and a Core asset has a wallet that its owner spends from. */
function coreProxies(account: Account, { isUser }: Context): Address[] {
  const core = coreOrNull(account);
  if (!core) return [];
  if (!core.owner) return holdersOf(core).some(isUser) ? [account.address] : [];
  return isUser(core.owner) ? [walletOfAsset(account.address)] : [];
}

const widened = new WeakMap<Context, Context>();

/** Adds to `signsFor` the addresses that a program lets the user's signature act as. */
export function withProxies(context: Context): Context {
  const known = widened.get(context);
  if (known) return known;
  const proxies = new Set<Address | null>([
    ...context.calls.flatMap((call) => seededBy(call, context.signer)),
    ...[...context.accounts.values()].flatMap((account) => coreProxies(account, context)),
  ]);
  const wider: Context = {
    ...context,
    signsFor: (address) =>
      context.signsFor(address) || proxies.has(address) || isUsersVault(address, context),
  };
  widened.set(context, wider);
  return wider;
}
