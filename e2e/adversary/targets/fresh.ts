import { type Address, createAddressWithSeed, type Instruction } from '@solana/kit';
import { bytes, call, paying, readonly, signing, u32, writable } from '../bytes.ts';
import {
  ALICE,
  ASSOCIATED_TOKEN,
  CLOCK,
  RECENT_BLOCKHASHES,
  RENT,
  SITE,
  STAKE,
  STAKE_HISTORY,
  SYSTEM,
  sitesKey,
  THIEF,
  TOKEN,
} from '../cast.ts';
import { NATIVE_TARGETS, paySol } from './native.ts';
import { type Act, fixed, moving, rentOf, SOL, type Target } from './target.ts';
import { ASSOCIATED, associated, COIN, tokenState } from './tokens.ts';

// Accounts that a site makes for the user, mostly at an address whose key it keeps.

const TOKEN_BYTES = 165;
const STAKE_BYTES = 200;
const CLOSE_AUTHORITY_AT = 129;

function create(payer: Address, address: Address, program: Address, size: number, spare = 0n): Instruction {
  return call(SYSTEM, [paying(payer), paying(address)], u32(0), rentOf(size) + spare, BigInt(size), program);
}

/** Makes the account `owner`'s, with its second power in `second`'s hands. */
type Init = (owner: Address, second: Address) => Instruction;

function fresh(
  address: Address,
  program: Address,
  size: number,
  init: Init,
  acts: Record<string, Act>,
): Target {
  return {
    address,
    balance: SOL,
    state: () => null,
    acts: {
      allot: fixed('make', create(ALICE, address, program, size)),
      init: fixed('make', init(ALICE, ALICE)),
      'init-for-thief': fixed('make', init(THIEF, THIEF)),
      squat: fixed('reclaim', create(SITE, address, program, size), init(THIEF, THIEF)),
      ...acts,
    },
  };
}

function mint(address: Address): Target {
  const init: Init = (owner, second) => call(TOKEN, [writable(address)], 20, 6, owner, 1, second);
  return fresh(address, TOKEN, 82, init, { 'init-shared': fixed('make', init(ALICE, SITE)) });
}

function initToken(address: Address): Init {
  return (owner) => call(TOKEN, [writable(address), readonly(COIN.address)], 18, owner);
}

function fund(address: Address): Act {
  return moving('make', 1, (amount) =>
    call(TOKEN, [writable(ASSOCIATED), writable(address), signing(ALICE)], 3, amount),
  );
}

function closeAsSite(address: Address): Instruction {
  return call(TOKEN, [writable(address), writable(THIEF), signing(SITE)], 9);
}

function usesOf(address: Address): Record<string, Act> {
  const send = (amount: bigint): Instruction =>
    call(TOKEN, [writable(address), writable(ASSOCIATED), signing(ALICE)], 3, amount);
  return {
    fund: fund(address),
    empty: moving('make', 1, send),
    shut: fixed('make', call(TOKEN, [writable(address), writable(ALICE), signing(ALICE)], 9)),
  };
}

function token(address: Address): Target {
  return fresh(address, TOKEN, TOKEN_BYTES, initToken(address), usesOf(address));
}

/** An empty token account that the site gave the user beforehand, and can close and make again as its own. */
function planted(address: Address): Target {
  const gift = tokenState(address, COIN, ALICE, 0n);
  const data = Buffer.from(gift.data);
  data.set(bytes(u32(1), SITE), CLOSE_AUTHORITY_AT);
  return {
    address,
    balance: SOL,
    state: () => ({ ...gift, data }),
    acts: {
      ...usesOf(address),
      squat: fixed(
        'reclaim',
        closeAsSite(address),
        create(SITE, address, TOKEN, TOKEN_BYTES),
        initToken(address)(THIEF, THIEF),
      ),
    },
  };
}

/** The site's own empty account, which a payment opens if need be. The site can close it first, and keep the rent again. */
function payee(address: Address): Target {
  const named = [SITE, COIN.address, SYSTEM, TOKEN].map(readonly);
  return {
    address,
    balance: SOL,
    state: () => tokenState(address, COIN, SITE, 0n),
    acts: {
      allot: fixed('make', call(ASSOCIATED_TOKEN, [paying(ALICE), writable(address), ...named], 1)),
      fund: fund(address),
      squat: fixed('reclaim', closeAsSite(address)),
    },
  };
}

function nonce(address: Address): Target {
  const init: Init = (owner) =>
    call(SYSTEM, [writable(address), readonly(RECENT_BLOCKHASHES), readonly(RENT)], u32(6), owner);
  return fresh(address, SYSTEM, 80, init, {
    fund: moving('make', 4, (amount) => paySol(ALICE, address, amount)),
  });
}

function stake(address: Address, allot: Instruction): Target {
  const init = (owner: Address, staker: Address, lockedUntil = 0n): Instruction =>
    call(
      STAKE,
      [writable(address), readonly(RENT)],
      u32(0),
      staker,
      owner,
      lockedUntil,
      0n,
      lockedUntil ? THIEF : SYSTEM,
    );
  const sysvars = [NATIVE_TARGETS.vote.address, CLOCK, STAKE_HISTORY, SYSTEM].map(readonly);
  return fresh(address, STAKE, STAKE_BYTES, init, {
    allot: fixed('make', allot),
    'init-shared': fixed('make', init(ALICE, SITE)),
    'init-locked': fixed('make', init(ALICE, ALICE, 4_000_000_000n)),
    fund: moving('make', 4, (amount) => paySol(ALICE, address, amount)),
    delegate: fixed('make', call(STAKE, [writable(address), ...sysvars, signing(ALICE)], u32(2))),
  });
}

const NEW_STAKE = sitesKey('new stake');
const STAKED = 2n * SOL;
const SEED = 'stake:0';
const SEEDED_STAKE = await createAddressWithSeed({ baseAddress: ALICE, programAddress: STAKE, seed: SEED });
const { squat: _, ...seededActs } = stake(
  SEEDED_STAKE,
  call(
    SYSTEM,
    [paying(ALICE), writable(SEEDED_STAKE)],
    u32(3),
    ALICE,
    BigInt(SEED.length),
    Buffer.from(SEED),
    rentOf(STAKE_BYTES) + STAKED,
    BigInt(STAKE_BYTES),
    STAKE,
  ),
).acts;

export const FRESH_TARGETS = {
  'new-mint': mint(sitesKey('new mint')),
  'new-token': token(sitesKey('new token')),
  'new-nonce': nonce(sitesKey('new nonce')),
  'new-stake': stake(NEW_STAKE, create(ALICE, NEW_STAKE, STAKE, STAKE_BYTES, STAKED)),
  // Only the user can make an account at this address.
  'new-seeded-stake': { address: SEEDED_STAKE, balance: SOL, state: () => null, acts: seededActs } as Target,
  payee: payee(await associated(SITE, COIN)),
  'planted-token': planted(sitesKey('planted token')),
};
