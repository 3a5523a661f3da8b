import { setTimeout as sleep } from 'node:timers/promises';

const PATIENCE_MS = 30_000;
const POLL_MS = 15;

type Nothing = false | null | undefined;

/** Waits for `look` to find something. `what` names it in the error. */
export async function until<T>(what: string, look: () => T | Nothing | Promise<T | Nothing>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline) {
    const found = await look();
    if (found) return found;
    await sleep(POLL_MS);
  }
  throw new Error(`Gave up waiting for ${what}.`);
}
