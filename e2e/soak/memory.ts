import type { Page } from '@playwright/test';
import type { Browser } from 'webextension-polyfill';
import type { Lightkeeper } from '../harness/lightkeeper.ts';

declare const chrome: Browser;

export type Memory = Record<'worker' | 'page' | 'session' | 'local', number>;

/** In bytes: the heaps of the worker and of a dapp's page after a garbage collection, and what is stored. */
export async function measureMemory(lightkeeper: Lightkeeper, page: Page): Promise<Memory> {
  const [session = 0, local = 0] = await lightkeeper.backstage.evaluate(async () => {
    const areas = await Promise.all([chrome.storage.session.get(null), chrome.storage.local.get(null)]);
    return areas.map((items) => JSON.stringify(items).length);
  });
  return { worker: await workerHeap(lightkeeper), page: await pageHeap(page), session, local };
}

async function pageHeap(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return usedSize;
}

/** Playwright opens no session on a service worker, so the commands go through a page's. */
async function workerHeap(lightkeeper: Lightkeeper): Promise<number> {
  const session = await lightkeeper.context.newCDPSession(lightkeeper.backstage);
  const { targetInfos } = await session.send('Target.getTargets');
  const worker = targetInfos.find(
    ({ type, url }) => type === 'service_worker' && url.includes(lightkeeper.id),
  );
  if (!worker) throw new Error('The worker is not running, so it cannot be measured.');
  const { sessionId } = await session.send('Target.attachToTarget', { targetId: worker.targetId });
  const command = (method: string): Promise<{ usedSize: number }> =>
    new Promise((resolve, reject) => {
      session.once('Target.receivedMessageFromTarget', ({ message }) => resolve(JSON.parse(message).result));
      session
        .send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) })
        .catch(reject);
    });
  await command('HeapProfiler.collectGarbage');
  const { usedSize } = await command('Runtime.getHeapUsage');
  await session.send('Target.detachFromTarget', { sessionId });
  await session.detach();
  return usedSize;
}
