// Usage: npm run soak -- [--requests 500] [--seed 1]
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import type { Page } from '@playwright/test';
import buildAll from './harness/build.ts';
import { launchChromium } from './harness/launch.ts';
import { outcomesOf, stored } from './harness/requests.ts';
import { serve } from './harness/serve.ts';
import { Site } from './harness/site.ts';
import { startLocalnet } from './localnet/index.ts';
import { type Memory, measureMemory } from './soak/memory.ts';
import { type Rig, soak } from './soak/requests.ts';

const STOP_CHANCE = 0.3;
/** Stopping the worker would hide a leak in it, so memory is compared over further rounds with no stop. */
const CALM_ROUNDS = 3;
const CALM_REQUESTS = 50;
/** From the first calm round to the last. It allows 5 kB a request, less than any one request's own record. */
const MAX_GROWTH_BYTES = 500_000;
const REST_PATIENCE_S = 180;

const { values } = parseArgs({
  options: { requests: { type: 'string', default: '500' }, seed: { type: 'string', default: '1' } },
});
const count = Number(values.requests);
assert(Number.isInteger(count) && count > 0, `--requests takes a whole number, not "${values.requests}".`);

/** Once every request has been followed to its end, nothing of it may be left but its line in the activity list. */
async function memoryAtRest({ lightkeeper }: Rig, page: Page): Promise<Memory> {
  for (let waited = 0; (await stored(lightkeeper, 'local', 'flight.')).length > 0; waited++) {
    assert(waited < REST_PATIENCE_S, 'Some requests are still in flight.');
    await sleep(1_000);
  }
  const unsettled = (await outcomesOf(lightkeeper)).filter(
    ({ state }) => state !== 'landed' && state !== 'rejected',
  );
  assert.deepEqual(unsettled, []);
  return measureMemory(lightkeeper, page);
}

await buildAll();
const [localnet, chromium, ...servers] = await Promise.all([
  startLocalnet(),
  launchChromium(),
  serve(),
  serve(),
]);
try {
  const { context, lightkeeper, walletHost } = chromium;
  await lightkeeper.useLocalnet(localnet.url);
  const wallet = await walletHost.newWallet(localnet.url);
  const open = async (origin: string): Promise<Site<Page>> => {
    const page = await context.newPage();
    await page.goto(origin);
    return new Site(page, origin);
  };
  const [reviewed, automatic] = [await open(servers[0].origin), await open(servers[1].origin)];
  const rig = { lightkeeper, localnet, wallet, reviewed, automatic };

  console.log(await soak(rig, count, values.seed, STOP_CHANCE));
  console.log(`Of ${count} requests, none was lost, answered twice or signed unguarded.`);

  const rounds: Memory[] = [];
  for (let round = 1; round <= CALM_ROUNDS; round++) {
    await soak(rig, CALM_REQUESTS, `${values.seed} calm`, 0);
    rounds.push(await memoryAtRest(rig, automatic.page));
  }
  console.log(`Bytes in use after each further ${CALM_REQUESTS} requests to one worker:`);
  console.table(rounds);
  for (const part of ['worker', 'page', 'session', 'local'] as const) {
    const growth = (rounds.at(-1)?.[part] ?? 0) - (rounds[0]?.[part] ?? 0);
    assert(growth < MAX_GROWTH_BYTES, `Memory of "${part}" grew by ${growth} bytes.`);
  }
} finally {
  await Promise.all([chromium, localnet, ...servers].map((each) => each.close()));
}
