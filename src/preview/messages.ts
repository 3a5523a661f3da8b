import type { Chain } from '../chain/chain.ts';
import type { Message } from '../transaction/message.ts';
import { readMessage, tablesNeeded } from '../transaction/read-message.ts';
import type { Wire } from '../transaction/wire.ts';

/** Reads the lookup tables of all the transactions at once, and gives a reader for their messages. */
export async function messageReader(chain: Chain, wires: readonly Wire[]): Promise<(wire: Wire) => Message> {
  const needed = wires.flatMap(tablesNeeded).sort((a, b) => a.needed - b.needed);
  const tables = await chain.lookupTables([
    ...new Map(needed.map((table) => [table.address, table])).values(),
  ]);
  return (wire) => readMessage(wire, tables);
}
