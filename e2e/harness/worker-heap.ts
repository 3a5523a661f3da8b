import type { Lightkeeper } from './lightkeeper.ts';

type Usage = Readonly<{ usedSize: number; embedderHeapUsedSize: number; backingStorageSize: number }>;

export type WorkerHeap = Readonly<{
  /** In bytes: the JavaScript heap, the browser's own, and the contents of buffers and external strings. */
  used(): Promise<number>;
  /** The same after a garbage collection. */
  retained(): Promise<number>;
  close(): Promise<void>;
}>;

/** Playwright opens no session on a service worker, so the commands go through a page's. */
export async function openWorkerHeap(lightkeeper: Lightkeeper): Promise<WorkerHeap> {
  const session = await lightkeeper.context.newCDPSession(lightkeeper.backstage);
  const { targetInfos } = await session.send('Target.getTargets');
  const worker = targetInfos.find(
    ({ type, url }) => type === 'service_worker' && url.includes(lightkeeper.id),
  );
  if (!worker) throw new Error('The worker is not running, so it cannot be measured.');
  const { sessionId } = await session.send('Target.attachToTarget', { targetId: worker.targetId });
  let answer: ((usage: Usage) => void) | undefined;
  session.on('Target.receivedMessageFromTarget', ({ message }) => {
    const { id, result } = JSON.parse(message);
    if (id) answer?.(result);
  });
  const command = (method: string): Promise<Usage> =>
    new Promise((resolve, reject) => {
      answer = resolve;
      session
        .send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) })
        .catch(reject);
    });
  const used = async (): Promise<number> => {
    const { usedSize, embedderHeapUsedSize, backingStorageSize } = await command('Runtime.getHeapUsage');
    return usedSize + embedderHeapUsedSize + backingStorageSize;
  };
  return {
    used,
    retained: () => command('HeapProfiler.collectGarbage').then(used),
    async close() {
      await session.send('Target.detachFromTarget', { sessionId });
      await session.detach();
    },
  };
}
