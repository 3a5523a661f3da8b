import { setTimeout as sleep } from 'node:timers/promises';
import type { Measure } from '../../src/requests/phishing/measure.ts';
import { useList } from '../harness/phishing.ts';
import { payment } from '../harness/requests.ts';
import { serve } from '../harness/serve.ts';
import { openWorkerSession } from '../harness/worker-session.ts';
import type { Localnet } from '../localnet/index.ts';
import type { Figure } from './figure.ts';
import type { Rig } from './rig.ts';
import { interleaved } from './statistics.ts';

const DOMAINS = 200_000;
const TARGET_MS = 5;
/** Chromium keeps a database's files open for two seconds after its last user has gone. */
const CLOSED_AFTER_MS = 2_500;

/** It leaves the list on, so it comes after every other figure. */
export async function phishingFigures(localnet: Localnet, rig: Rig): Promise<Figure[]> {
  const { lightkeeper } = rig;
  const domains = Array.from({ length: DOMAINS }, (_, index) => `claim-${index}.example`);
  const server = await serve({ '/list.json': JSON.stringify(domains) });
  await useList(lightkeeper.backstage, `${server.origin}/list.json`).finally(server.close);
  // The page learns of the list when it next gets the focus, which under Playwright it never lost.
  await rig.site.page.reload();

  async function timeOf(measure: Measure, ask: () => Promise<unknown>): Promise<number> {
    await ask();
    const { command, close } = await openWorkerSession(lightkeeper);
    const expression = `performance.getEntriesByName('${measure}')[0].duration`;
    const { result } = await command<{ result: { value: number } }>('Runtime.evaluate', { expression });
    await close();
    return result.value;
  }
  const review = (): Promise<number> =>
    timeOf('phishing wait', () => rig.review([payment(localnet, rig.user)]));
  // No window opens and no preview runs beside it, so its time is the look-up's own.
  const message = (): Promise<number> =>
    timeOf('phishing look-up', () => rig.site.signMessage(Uint8Array.of(1)));
  const afterStop = (measure: () => Promise<number>) => async (): Promise<number> => {
    await lightkeeper.stopWorker();
    await sleep(CLOSED_AFTER_MS);
    return measure();
  };

  const times = await interleaved(
    { wokenMessage: afterStop(message), message, wokenReview: afterStop(review), review },
    { rounds: 7, warmUp: 1 },
  );
  const figure = (name: string, value: number): Figure => ({ name, value, unit: ' ms', target: TARGET_MS });
  return [
    figure('A review’s wait for a phishing list of 200,000 domains', times.review),
    figure('The same in a worker that has just woken', times.wokenReview),
    figure('The look-up by itself, as a message waits for it', times.message),
    figure('The same in a worker that has just woken', times.wokenMessage),
  ];
}
