import type { Lightkeeper } from './lightkeeper.ts';
import { openWorkerSession } from './worker-session.ts';

type Usage = Readonly<{ usedSize: number; embedderHeapUsedSize: number; backingStorageSize: number }>;

export type WorkerHeap = Readonly<{
  /** In bytes: the JavaScript heap, the browser's own, and the contents of buffers and external strings. */
  used(): Promise<number>;
  /** The same after a garbage collection. */
  retained(): Promise<number>;
  close(): Promise<void>;
}>;

export async function openWorkerHeap(lightkeeper: Lightkeeper): Promise<WorkerHeap> {
  const { command, close } = await openWorkerSession(lightkeeper);
  const used = async (): Promise<number> => {
    const { usedSize, embedderHeapUsedSize, backingStorageSize } =
      await command<Usage>('Runtime.getHeapUsage');
    return usedSize + embedderHeapUsedSize + backingStorageSize;
  };
  return { used, retained: () => command('HeapProfiler.collectGarbage').then(used), close };
}
