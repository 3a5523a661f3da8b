import type { Lightkeeper } from './lightkeeper.ts';

export type WorkerSession = Readonly<{
  /** A command of the DevTools protocol, one at a time. */
  command<T>(method: string, params?: object): Promise<T>;
  close(): Promise<void>;
}>;

/** Playwright opens no session on a service worker, so the commands go through a page's. */
export async function openWorkerSession(lightkeeper: Lightkeeper): Promise<WorkerSession> {
  const session = await lightkeeper.context.newCDPSession(lightkeeper.backstage);
  const { targetInfos } = await session.send('Target.getTargets');
  const worker = targetInfos.find(
    ({ type, url }) => type === 'service_worker' && url.includes(lightkeeper.id),
  );
  if (!worker) throw new Error('The worker is not running, so it cannot be measured.');
  const { sessionId } = await session.send('Target.attachToTarget', { targetId: worker.targetId });
  let answer: ((result: never) => void) | undefined;
  session.on('Target.receivedMessageFromTarget', ({ message }) => {
    const { id, result } = JSON.parse(message);
    if (id) answer?.(result as never);
  });
  return {
    command: (method, params) =>
      new Promise((resolve, reject) => {
        answer = resolve;
        const message = JSON.stringify({ id: 1, method, params });
        session.send('Target.sendMessageToTarget', { sessionId, message }).catch(reject);
      }),
    async close() {
      await session.send('Target.detachFromTarget', { sessionId });
      await session.detach();
    },
  };
}
