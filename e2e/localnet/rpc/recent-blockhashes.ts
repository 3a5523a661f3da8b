import {
  type Address,
  type EncodedAccount,
  getArrayEncoder,
  getBlockhashEncoder,
  getTupleEncoder,
  getU64Encoder,
} from '@solana/kit';
import type { Chain } from '../chain/chain.ts';

const RECENT_BLOCKHASHES = 'SysvarRecentB1ockHashes11111111111111111111';
const LAMPORTS_PER_SIGNATURE = 5_000n;

const entries = getArrayEncoder(getTupleEncoder([getBlockhashEncoder(), getU64Encoder()]), {
  size: getU64Encoder(),
});

/** An account as a node shows it. The runtime's own list of blockhashes has none of those that the timeline issues. */
export function shownAccount(chain: Chain, address: Address): EncodedAccount | null {
  const account = chain.account(address);
  if (!account || address !== RECENT_BLOCKHASHES) return account;
  const data = entries.encode(chain.timeline.recentBlockhashes().map((it) => [it, LAMPORTS_PER_SIGNATURE]));
  return { ...account, data, space: BigInt(data.length) };
}
