import { getAddressEncoder } from '@solana/kit';
import { paymentBatch } from '../guard/large.ts';
import { openWorkerHeap } from '../harness/worker-heap.ts';
import * as fixtures from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import { getSleeperInstruction, SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { type Figure, ratio } from './figure.ts';
import { type Rig, rested } from './rig.ts';
import { interleaved, median } from './statistics.ts';

const MEGABYTE = 1_000_000;

/** In megabytes: the most that the worker held during a review, above what it held at rest. */
async function peakDuring(rig: Rig, wires: Uint8Array[]): Promise<number> {
  const heap = await openWorkerHeap(rig.lightkeeper);
  const rest = await heap.retained();
  let [peak, done] = [rest, false];
  const reviewing = rig.review(wires).finally(() => {
    done = true;
  });
  while (!done) peak = Math.max(peak, await heap.used());
  await Promise.all([reviewing, heap.close()]);
  return (peak - rest) / MEGABYTE;
}

function largeWrite(localnet: Localnet, { user }: Rig): Uint8Array {
  const data = new Uint8Array(10 * 1024 * 1024).fill(7);
  data.set(getAddressEncoder().encode(user.address), 8);
  const account = fixtures.putAccount(localnet, { owner: SLEEPER_ADDRESS, data });
  const always = [{ kind: 'write', account, offset: 5_000_000, bytes: Uint8Array.of(1) } as const];
  const instructions = [getSleeperInstruction({ flag: fixtures.randomAddress(), always })];
  return fixtures.buildTransaction(localnet, { payer: user, instructions });
}

export async function browserFigures(localnet: Localnet, rig: Rig): Promise<Figure[]> {
  const batch = (length: number): Uint8Array[] => paymentBatch({ localnet, user: rig.user }, length);
  const batches = await interleaved(
    {
      time5: rested(() => rig.review(batch(5))),
      time50: rested(() => rig.review(batch(50))),
      memory5: () => peakDuring(rig, batch(5)),
      memory50: () => peakDuring(rig, batch(50)),
    },
    { rounds: 5, warmUp: 1 },
  );
  const large: number[] = [];
  while (large.length < 3) large.push(await peakDuring(rig, [largeWrite(localnet, rig)]));
  return [
    ratio('Time for a batch of 50, over one of 5', [batches.time50, batches.time5], 'ms', 10),
    ratio('Worker memory for a batch of 50, over one of 5', [batches.memory50, batches.memory5], 'MB', 10),
    { name: 'Worker memory for a write to a 10 MB account', value: median(large), unit: ' MB', target: 100 },
  ];
}
