import { availableParallelism } from 'node:os';
import buildAll from '../harness/build.ts';
import { lighthouseInUse, startLocalnet } from '../localnet/index.ts';
import { NO_RECORDS, readRecords } from '../mainnet/records.ts';
import { browserFigures } from './browser.ts';
import { engineFigures } from './engine.ts';
import { type Figure, isMissed, LATENCY_MS, rowOf } from './figure.ts';
import { paintFigures } from './paint.ts';
import { phishingFigures } from './phishing.ts';
import { recordedFigures } from './recorded.ts';
import { openRig } from './rig.ts';
import { roundTripFigures } from './round-trips.ts';
import { growthFigures, largestBatchFigures } from './scale.ts';

const figures: Figure[] = [];

function report(measured: readonly Figure[]): void {
  figures.push(...measured);
  console.log(measured.map(rowOf).join('\n'));
}

await buildAll();
console.log(
  `${availableParallelism()} cores, ${LATENCY_MS} ms of latency. Lighthouse: ${lighthouseInUse()}.\n`,
);
console.log('| Figure | Measured | Target | From |\n|---|---|---|---|');
const records = readRecords();
if (records.length > 0) report(await recordedFigures(records));

const localnet = await startLocalnet({ latencyMs: LATENCY_MS });
try {
  report(await engineFigures(localnet));
  report(await growthFigures(localnet));
  const rig = await openRig(localnet);
  try {
    report(await roundTripFigures(localnet, rig));
    report(await paintFigures(localnet, rig));
    report(await browserFigures(localnet, rig));
    report(await largestBatchFigures(localnet, rig));
    report(await phishingFigures(localnet, rig));
  } finally {
    await rig.close();
  }
} finally {
  await localnet.close();
}
if (records.length === 0) console.log(`\nThe figures for recorded transactions were ${NO_RECORDS}.`);
console.log(`\nTargets missed: ${figures.filter(isMissed).length}.`);
