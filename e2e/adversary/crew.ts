import { type ChildProcess, fork } from 'node:child_process';
import { join } from 'node:path';
import type { Done, Job } from './worker.ts';

/** A worker is replaced beyond this, since the runtime's binding does not give all its memory back. */
const MAX_MEMORY_BYTES = 1_500_000_000;

/** A site makes much short-lived garbage, and every core has a worker already. */
const WORKER_FLAGS = [
  '--max-semi-space-size=64',
  '--single-threaded-gc',
  '--import',
  import.meta.resolve('./speed/register.ts'),
];

function ask(worker: ChildProcess, job: Job): Promise<Done> {
  return new Promise((resolve, reject) => {
    const died = (): void => reject(new Error(`A worker died in ${JSON.stringify(job)}.`));
    worker.once('exit', died).once('message', (done: Done) => {
      worker.off('exit', died);
      resolve(done);
    });
    worker.send(job);
  });
}

/** Processes that take jobs from `next` until it has none. */
export async function runCrew(
  { size, engine }: Readonly<{ size: number; engine?: string }>,
  next: () => Job | undefined,
  onDone: (job: Job, done: Done) => void,
): Promise<void> {
  async function serve(): Promise<void> {
    let worker: ChildProcess | undefined;
    for (let job = next(); job; job = next()) {
      worker ??= fork(join(import.meta.dirname, 'worker.ts'), engine ? [engine] : [], {
        execArgv: WORKER_FLAGS,
      });
      const done = await ask(worker, job);
      onDone(job, done);
      if (done.memoryBytes < MAX_MEMORY_BYTES) continue;
      worker.disconnect();
      worker = undefined;
    }
    worker?.disconnect();
  }
  await Promise.all(Array.from({ length: size }, serve));
}
