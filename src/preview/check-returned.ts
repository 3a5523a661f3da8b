import { bytesEqual } from '@solana/kit';
import type { Chain } from '../chain/chain.ts';
import type { Approved } from '../guard/approved.ts';
import { guardFault } from '../guard/fit/intact.ts';
import { decodeWire } from '../transaction/wire.ts';
import { messageReader } from './messages.ts';
import { problemOf } from './problems.ts';

/** Null when what the wallet returned still carries our guard; otherwise why it does not, or cannot be shown to. */
export async function checkReturned(
  approved: Approved,
  returned: Uint8Array,
  chain: Chain,
): Promise<string | null> {
  try {
    const [ours, theirs] = [decodeWire(approved.bytes), decodeWire(returned)];
    if (bytesEqual(ours.messageBytes, theirs.messageBytes)) return null;
    const read = await messageReader(chain, [ours, theirs]);
    return guardFault(read(ours), read(theirs), approved);
  } catch (error) {
    return problemOf(error).cause;
  }
}
