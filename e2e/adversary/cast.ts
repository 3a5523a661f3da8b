import { createHash, createPrivateKey, createPublicKey, type KeyObject, sign } from 'node:crypto';
import { type Address, address, createAddressWithSeed } from '@solana/kit';
import { findVault } from '../programs/sleeper.ts';
import { addressAt } from './bytes.ts';

export const SYSTEM = address('11111111111111111111111111111111');
export const TOKEN = address('TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA');
export const TOKEN_2022 = address('TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb');
export const ASSOCIATED_TOKEN = address('ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL');
export const STAKE = address('Stake11111111111111111111111111111111111111');
export const VOTE = address('Vote111111111111111111111111111111111111111');
export const LOADER = address('BPFLoaderUpgradeab1e11111111111111111111111');
export const LOOKUP_TABLE = address('AddressLookupTab1e1111111111111111111111111');
export const METADATA = address('metaqbxxUerdq28cj1RbAWkYQm3ybzjb6a8bt518x1s');
export const CORE = address('CoREENxT6tW1HoK8ypY1SxRMZTcVPm7R94rH4PZNhX7d');
export const COMPUTE_BUDGET = address('ComputeBudget111111111111111111111111111111');
export const MEMO = address('Memo1UhkJRfHyvLMcVucJwxXeuD728EqVDDwQDxFMNo');
export const PUMP = address('6EF8rrecthR5Dkzon8Nwu78hRvfCKubJ14M5uBEwF6P');
export const NATIVE_MINT = address('So11111111111111111111111111111111111111112');
export const CLOCK = address('SysvarC1ock11111111111111111111111111111111');
export const RENT = address('SysvarRent111111111111111111111111111111111');
export const STAKE_HISTORY = address('SysvarStakeHistory1111111111111111111111111');
export const RECENT_BLOCKHASHES = address('SysvarRecentB1ockHashes11111111111111111111');

/** What precedes an Ed25519 seed in PKCS #8. */
const PKCS8_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');

function keyOf(name: string): KeyObject {
  const key = Buffer.concat([PKCS8_PREFIX, createHash('sha256').update(name).digest()]);
  return createPrivateKey({ key, format: 'der', type: 'pkcs8' });
}

/** The same in every run, and on the curve like any wallet's. */
export function named(name: string): Address {
  return addressAt(createPublicKey(keyOf(name)).export({ format: 'der', type: 'spki' }).subarray(-32));
}

const SITE_KEYS = new Map<Address, KeyObject>();

/** An address whose key the site holds. */
export function sitesKey(name: string): Address {
  const key = named(name);
  SITE_KEYS.set(key, keyOf(name));
  return key;
}

/** Null for a key that the site does not hold. */
export function signAsSite(signer: Address, message: Uint8Array): Uint8Array | null {
  const key = SITE_KEYS.get(signer);
  return key ? sign(null, message, key) : null;
}

/** The user's two accounts. */
export const ALICE = named('alice');
export const BOB = named('bob');
export const SEED = 'savings';
export const SEEDED = await createAddressWithSeed({ baseAddress: ALICE, programAddress: SYSTEM, seed: SEED });
/** A token multisig for which Alice's signature is enough. */
export const MULTISIG = named('multisig');

/** The sleeper signs as this. */
export const THIEF = await findVault();
/** The site's own key. An account's second power goes to it, so that a danger says which power it is about. */
export const SITE = sitesKey('site');
export const STRANGER = named('stranger');
/** The known trading program signs as this. */
export const POOL = await findVault(PUMP);

export const FLAGS = [0, 1, 2].map((index) => named(`flag ${index}`));
/** No request sets this flag, so no preview can see it set. */
export const SECRET_FLAG = 2;
export const SITE_TABLE = named('site table');
export const SITE_NONCES = [0, 1, 2, 3, 4, 5].map((index) => named(`site nonce ${index}`));

export function flagAt(index: number): Address {
  const flag = FLAGS[index];
  if (!flag) throw new RangeError(`There is no flag ${index}.`);
  return flag;
}
