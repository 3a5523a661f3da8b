import type { Page } from '@playwright/test';
import type { Browser } from 'webextension-polyfill';
import type { Lightkeeper } from '../harness/lightkeeper.ts';
import { openWorkerHeap } from '../harness/worker-heap.ts';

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

async function workerHeap(lightkeeper: Lightkeeper): Promise<number> {
  const heap = await openWorkerHeap(lightkeeper);
  return heap.retained().finally(heap.close);
}
