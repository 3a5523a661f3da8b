import { bytesEqual, getBase58Encoder } from '@solana/kit';
import { RECENT_BLOCKHASHES_SYSVAR } from '../solana/well-known.ts';
import type { Chain } from './chain.ts';

/** A blockhash is good for this many blocks, and the sysvar lists as many: newest first, each with a fee. */
export const LIFE_BLOCKS = 150;
/** Mainnet's, which is the fastest. */
export const USUAL_BLOCK_MS = 250;
/** With less than this left there is no time to sign in the wallet and land. */
export const LAST_MS = 5_000;
const [COUNT_BYTES, HASH_BYTES, ENTRY_BYTES] = [8, 32, 40];
/** Each is a call of its own, and public nodes allow 40 in 10 seconds. */
const MAX_UNLISTED = 3;

function ageIn(list: Uint8Array, blockhash: string): number | null {
  const hash = getBase58Encoder().encode(blockhash);
  for (let at = COUNT_BYTES; at < list.length; at += ENTRY_BYTES) {
    if (bytesEqual(list.subarray(at, at + HASH_BYTES), hash)) return (at - COUNT_BYTES) / ENTRY_BYTES;
  }
  return null;
}

/**
 * How many more blocks can take the oldest of these blockhashes, which the network has known. Null where they are
 * alive and the node does not tell for how long. No RPC method gives a blockhash's age, but the sysvar does.
 */
export async function blocksLeft(chain: Chain, blockhashes: readonly string[]): Promise<number | null> {
  const maxDataBytes = COUNT_BYTES + LIFE_BLOCKS * ENTRY_BYTES;
  const { accounts } = await chain.readAccounts([RECENT_BLOCKHASHES_SYSVAR], { maxDataBytes });
  const list = accounts.get(RECENT_BLOCKHASHES_SYSVAR)?.data ?? new Uint8Array();
  const ages = blockhashes.map((blockhash) => ageIn(list, blockhash));
  const unlisted = blockhashes.filter((_, index) => ages[index] === null).slice(0, MAX_UNLISTED);
  const valid = await Promise.all(unlisted.map((blockhash) => chain.isBlockhashValid(blockhash)));
  if (valid.includes(false)) return 0;
  const known = ages.filter((age) => age !== null);
  return known.length > 0 ? LIFE_BLOCKS - Math.max(...known) : null;
}
