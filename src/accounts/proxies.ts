import { sha256 } from '@noble/hashes/sha2.js';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Account } from './account.ts';
import { addressAt, addressBytes, deriveAddress } from './addresses.ts';
import { CORE_PROGRAM, coreOrNull, holdersOf } from './core-state.ts';
import type { Context } from './kind.ts';
import { STAKE_PROGRAM } from './stake.ts';
import { VOTE_PROGRAM } from './vote.ts';

/** Where the seed lies in an instruction's data. The owner that goes into the address follows it, unless given. */
type Seeded = Readonly<{ seed: number; owner?: number }>;

/** By program and instruction: those in which a base key signs for an address derived from it. */
const SEEDED: Readonly<Record<Address, Readonly<Record<number, Seeded | 'first account'>>>> = {
  [SYSTEM_PROGRAM_ADDRESS]: { 9: 'first account', 10: 'first account', 11: { seed: 12 } },
  [STAKE_PROGRAM]: { 8: { seed: 40 }, 11: { seed: 8 } },
  [VOTE_PROGRAM]: { 10: { seed: 40, owner: 8 }, 11: { seed: 40, owner: 8 } },
};

/** A seed cannot be guessed, so an address derived with one is known only once an instruction uses it. */
function seededBy({ program, accounts, data }: Context['calls'][number], signer: Address): Address[] {
  const layout = SEEDED[program]?.[data[0] ?? -1];
  if (!layout || !accounts.includes(signer)) return [];
  if (layout === 'first account') return accounts[1] === signer ? accounts.slice(0, 1) : [];
  // A seed has at most 32 bytes, so the first of the eight that give its length is enough.
  const end = layout.seed + 8 + (data[layout.seed] ?? 0);
  const owner = layout.owner ?? end;
  const parts = [addressBytes(signer), data.subarray(layout.seed + 8, end), data.subarray(owner, owner + 32)];
  return [addressAt(sha256(concatBytes(...(parts as Uint8Array[]))), 0)];
}

/** A Core collection is the update authority of its assets, and a Core asset has a wallet that its owner spends from. */
function coreProxies(account: Account, { isUser }: Context): Address[] {
  const core = coreOrNull(account);
  if (!core) return [];
  if (!core.owner) return holdersOf(core).some(isUser) ? [account.address] : [];
  const seeds = [utf8ToBytes('mpl-core-execute'), addressBytes(account.address)];
  return isUser(core.owner) ? [deriveAddress(CORE_PROGRAM, seeds).address] : [];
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
    signsFor: (address) => context.signsFor(address) || proxies.has(address),
  };
  widened.set(context, wider);
  return wider;
}
