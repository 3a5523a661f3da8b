import { createSolanaRpc } from '@solana/kit';
import { openMarket } from '../guard/market.ts';
import { guardWires } from '../guard/world.ts';
import { createLookupTable, SOL, toBase64 } from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import { type Figure, ratio } from './figure.ts';
import { interleaved, timed } from './statistics.ts';

/** The engine's time for a swap, from the dapp's bytes to verified guarded bytes. */
export async function engineFigures(localnet: Localnet): Promise<Figure[]> {
  const market = await openMarket(localnet);
  const swap = [market.sleeper([market.pay(SOL), market.receive(10_000n)])];
  const rpc = createSolanaRpc(localnet.url);
  const guard = (wire: Uint8Array): Promise<number> =>
    timed(() => guardWires(localnet, market.user.address, [wire]));
  const { bare, plain, withTable } = await interleaved(
    {
      bare() {
        const wire = toBase64(market.wire(swap));
        return timed(() => rpc.simulateTransaction(wire, { encoding: 'base64' }).send());
      },
      plain: () => guard(market.wire(swap)),
      withTable: () =>
        guard(market.wire(swap, { lookupTables: [createLookupTable(localnet, [market.vault])] })),
    },
    { rounds: 21, warmUp: 5 },
  );
  return [
    ratio('Engine time, over one bare `simulateTransaction`', [plain, bare], 'ms', 2.3),
    ratio('The same with a new lookup table', [withTable, bare], 'ms', 3.3),
  ];
}
