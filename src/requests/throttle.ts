const QUIET_MS = 60_000;

const lastDone = new Map<string, number>();

/** True once a minute for each key. */
export function isDue(key: string): boolean {
  const now = Date.now();
  for (const [each, at] of lastDone) if (now - at >= QUIET_MS) lastDone.delete(each);
  if (lastDone.has(key)) return false;
  lastDone.set(key, now);
  return true;
}
