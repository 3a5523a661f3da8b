import type { Settings } from '../../settings/settings.ts';
import { readSettings } from '../../settings/store.ts';
import { policyFor, whyBlocked } from '../policy.ts';
import { keepSlots } from '../slots.ts';
import { showScreen } from '../surface/screens.ts';
import { inTurn } from '../turns.ts';
import { isCurrent, REFRESH_MS, STALE_MS } from './basis.ts';
import type { Previewed, SigningCall, Waiting } from './call.ts';
import { hasRunOut, watchExpiry } from './expiry.ts';
import { makePreview } from './make-preview.ts';
import { calls, nextAutomatic, nextSerial, waiting, waitingForUser } from './queue.ts';
import { type Progress, screenOf } from './screen.ts';
import { dropRetried, expire, reject, STORAGE_FULL } from './settle.ts';
import { takePreview } from './take-preview.ts';

const PROGRESS_MS = 100;

/** The previews being made, by call. */
const running = new Map<string, { progress: Progress; stop: AbortController }>();
const listeners: ((queue: readonly Waiting[]) => void)[] = [];
let refresh: ReturnType<typeof setTimeout> | undefined;

/** Calls `listener` after each step, with what waits for the user. */
export function afterEachStep(listener: (queue: readonly Waiting[]) => void): void {
  listeners.push(listener);
}

/**
 * Makes a change in turn, then does whatever the queue now calls for. That follows from what is stored and
 * from nothing else, so a new worker carries on from where the last one was stopped by taking an empty step.
 */
export function step<T>(change?: (settings: Settings) => Promise<T>): Promise<T | undefined> {
  return inTurn(async () => {
    try {
      return await change?.(await readSettings());
    } finally {
      await advance(await readSettings());
    }
  });
}

async function advance(settings: Settings): Promise<void> {
  for (const call of waiting()) {
    const policy = policyFor(settings, call.caller);
    if (call.kind !== 'alert' && policy.mode === 'block') await reject(call, whyBlocked(policy));
    else if (call.kind === 'signing' && hasRunOut(call)) await expire(call);
  }
  await dropRetried();
  for (const [id, { stop }] of running) if (calls.get(id)?.kind !== 'signing') stop.abort();
  const queue = waitingForUser();
  const [shown] = queue;
  watchExpiry(shown, settings, () => void step());
  for (const listener of listeners) listener(queue);
  showScreen(screenOf(queue, settings, running.get(shown?.id ?? '')?.progress ?? null));

  clearTimeout(refresh);
  if (shown?.kind === 'signing') keepFresh(shown, settings);
  const automatic = nextAutomatic();
  if (automatic) startPreview(automatic, settings);
  await keepSlots(settings).catch(console.error);
}

function keepFresh(call: SigningCall, settings: Settings): void {
  const { previewed } = call;
  if (!previewed || previewed.early || !isCurrent(call, settings)) {
    startPreview(call, settings);
  } else if (previewed.preview.state === 'ready') {
    const age = Date.now() - previewed.at;
    if (age >= REFRESH_MS) startPreview(call, settings);
    refresh = setTimeout(() => step(), (age < REFRESH_MS ? REFRESH_MS : STALE_MS) - age);
  }
}

function startPreview(call: SigningCall, settings: Settings): void {
  const { id } = call;
  if (running.has(id)) return;
  const run = { progress: null as Progress, stop: new AbortController() };
  running.set(id, run);
  let shownAt = 0;
  const onProgress = (done: number, total: number): void => {
    if (call.previewed || total < 2) return;
    run.progress = { done, total };
    if (Date.now() - shownAt < PROGRESS_MS) return;
    shownAt = Date.now();
    void step();
  };
  const showEarly = (previewed: Previewed): void =>
    void step(async () => {
      const latest = calls.get(id);
      if (running.get(id) !== run || latest?.kind !== 'signing') return;
      await calls.put({ ...latest, previewed: { ...previewed, early: true }, revision: nextSerial() });
    }).catch(console.error);
  // Automatic mode has nobody to keep waiting, and decides on the whole.
  const onEarly = call.previewed || call.automatic ? undefined : showEarly;
  void makePreview(call, settings, run.stop.signal, { onProgress, onEarly })
    .catch((error: unknown) => void console.error(error))
    .then((previewed) => step((latest) => finishPreview(id, previewed, latest)));
}

async function finishPreview(
  id: string,
  previewed: Previewed | undefined,
  settings: Settings,
): Promise<void> {
  // A preview that was given up leaves calls that wait for their turn.
  running.get(id)?.stop.abort();
  running.delete(id);
  const call = calls.get(id);
  if (call?.kind !== 'signing') return;
  if (!previewed) return reject(call, 'it met a fault of its own while making the preview');
  await takePreview(call, previewed, settings).catch(() => reject(call, STORAGE_FULL));
}
