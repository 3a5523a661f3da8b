import { setTimeout as sleep } from 'node:timers/promises';
import { manyRules, paymentBatch, tokenBatch } from '../guard/large.ts';
import { chainOf, previewReady, requestFor } from '../guard/world.ts';
import { fundedSigner } from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import { type Figure, LATENCY_MS, ratio } from './figure.ts';
import type { Rig } from './rig.ts';
import { interleaved, median, timed } from './statistics.ts';

const TARGET = 12;

/** How the engine's time grows with the request. There is no latency, which would hide its own work. */
export async function growthFigures(localnet: Localnet): Promise<Figure[]> {
  const user = await fundedSigner(localnet);
  const payer = { localnet, user };
  const node = await localnet.openEndpoint({ latencyMs: 0 });
  const time = (wires: Uint8Array[], rules: ReturnType<typeof manyRules> = []): Promise<number> =>
    timed(() => previewReady(requestFor(chainOf(node), user.address, wires, { rules })));
  const [batch, rules] = [await tokenBatch(payer, 100, 4), manyRules(localnet, 1_000)];
  const { ten, hundred, few, many } = await interleaved(
    {
      ten: () => time(batch().slice(0, 10)),
      hundred: () => time(batch()),
      few: () => time(paymentBatch(payer, 1), rules.slice(0, 100)),
      many: () => time(paymentBatch(payer, 1), rules),
    },
    { rounds: 9, warmUp: 2 },
  );
  return [
    ratio('A batch of 100 with four different tokens in each, over one of 10', [hundred, ten], 'ms', TARGET),
    ratio('1,000 rules, over 100', [many, few], 'ms', TARGET),
  ];
}

/** The largest batch that a site may ask for, while the same site keeps asking to sign messages. */
export async function largestBatchFigures(localnet: Localnet, rig: Rig): Promise<Figure[]> {
  const wires = (await tokenBatch({ localnet, user: rig.user }, 200, 5))();
  localnet.configure({ latencyMs: 0 });
  const start = performance.now();
  const signing = rig.site.signAll(wires).catch(() => null);
  const review = await rig.lightkeeper.nextReview();
  let elapsed = 0;
  const showing = review
    .verdict('Guarded')
    .first()
    .waitFor({ timeout: 240_000 })
    .finally(() => {
      elapsed = performance.now() - start;
    });
  const waits: number[] = [];
  while (elapsed === 0) {
    waits.push(await timed(() => rig.site.signMessage(new TextEncoder().encode('Hello'))));
    await sleep(100);
  }
  await showing;
  const stored = await rig.lightkeeper.backstage.evaluate<number>('chrome.storage.session.getBytesInUse()');
  await Promise.all([review.page.waitForEvent('close'), review.reject(), signing]);
  localnet.configure({ latencyMs: LATENCY_MS });
  const basis = `${Math.round(median(waits))} ms at the median of ${waits.length}`;
  return [
    { name: 'A batch of 200 with five tokens in each, until its review', value: elapsed / 1_000, unit: ' s' },
    { name: 'The longest that a message waits meanwhile', value: Math.max(...waits), unit: ' ms', basis },
    { name: 'Session storage with that review open', value: stored / 1_000_000, unit: ' MB', target: 10 },
  ];
}
