import { getTransferSolInstruction } from '@solana-program/system';
import { getTransferInstruction } from '@solana-program/token';
import * as fixtures from '../localnet/fixtures.ts';
import type { Localnet, RpcCall } from '../localnet/index.ts';
import { type Figure, LATENCY_MS } from './figure.ts';
import type { Rig } from './rig.ts';
import { tokenTransfer } from './token-transfer.ts';

/** Longer than Approve waits against stray clicks, so that a call which it does not need is still under way. */
const SLOW_MS = 1_200;

/** The longest run of calls of which each began after the one before had ended. */
function longestRun(calls: readonly RpcCall[]): number {
  let [trips, busyUntil] = [0, 0];
  for (const { startedAt, endedAt } of calls.toSorted((a, b) => Number(a.endedAt) - Number(b.endedAt))) {
    if (startedAt < busyUntil) continue;
    trips++;
    busyUntil = Number(endedAt);
  }
  return trips;
}

async function tripsFor(localnet: Localnet, { site, lightkeeper }: Rig, wire: Uint8Array): Promise<number> {
  const earlier = localnet.calls.length;
  const signing = site.sign(wire).catch(() => null);
  const review = await lightkeeper.nextReview();
  await review.page.waitForFunction(() =>
    [...document.querySelectorAll('button')].some((it) => it.textContent === 'Approve' && !it.disabled),
  );
  const trips = longestRun(localnet.calls.slice(earlier).filter(({ endedAt }) => endedAt !== null));
  await Promise.all([review.page.waitForEvent('close'), review.reject(), signing]);
  return trips;
}

/** Plain transfers of SOL and of a new token. The instruction names neither the mint nor the payee. */
async function settledPayments(localnet: Localnet, { user }: Rig): Promise<Uint8Array[]> {
  const mint = await fixtures.createMint(localnet);
  const source = await fixtures.createTokenAccount(localnet, { mint, owner: user.address, amount: 100n });
  const destination = await fixtures.createTokenAccount(localnet, { mint, owner: fixtures.randomAddress() });
  return [
    getTransferSolInstruction({ source: user, destination: fixtures.randomAddress(), amount: fixtures.SOL }),
    getTransferInstruction({ source, destination, authority: user, amount: 1n }),
  ].map((instruction) => fixtures.buildTransaction(localnet, { payer: user, instructions: [instruction] }));
}

export async function roundTripFigures(localnet: Localnet, rig: Rig): Promise<Figure[]> {
  const rows = [
    ['RPC round trips until Approve works: settled', await settledPayments(localnet, rig), 1],
    ['The same: guarded', [await tokenTransfer(localnet, rig)], 2],
    ['The same: guarded, with a new lookup table', [await tokenTransfer(localnet, rig, true)], 3],
  ] as const;
  const figures: Figure[] = [];
  localnet.configure({ latencyMs: SLOW_MS });
  for (const [name, wires, target] of rows) {
    let value = 0;
    for (const wire of wires) value = Math.max(value, await tripsFor(localnet, rig, wire));
    figures.push({ name, value, unit: '', target });
  }
  localnet.configure({ latencyMs: LATENCY_MS });
  return figures;
}
