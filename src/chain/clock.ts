import type { Clock } from '../guard/simulation.ts';
import type { Account } from '../solana/account.ts';

export const CLOCK_BYTES = 40;

export function decodeClock(account: Account | undefined): Clock | null {
  if (account?.data.length !== CLOCK_BYTES) return null;
  const view = new DataView(account.data.buffer, account.data.byteOffset);
  return {
    slot: view.getBigUint64(0, true),
    epoch: view.getBigUint64(16, true),
    unixTimestamp: view.getBigInt64(32, true),
  };
}
