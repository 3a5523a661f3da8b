import type { Browser } from 'wxt/browser';
import { decode, encode } from '../settings/codec.ts';
import { PHISHING_CHOICES } from '../settings/phishing-key.ts';
import { CALL_PORT, MARK_PORT, MARKED_SITES } from './channels.ts';
import type { UntrustedPageMessage, WorkerAnswer } from './page-messages.ts';

// Both browsers have this global, and the polyfill would add 10 kB to every frame.
declare const chrome: typeof Browser;

/** How often in a row the worker may fail to take a call. The pauses between add up to about 20 seconds. */
const MAX_ATTEMPTS = 20;

/**
 * A stopped worker closes the port. Connecting again starts it, and the id tells it that this is the same call.
 * The worker, for its part, takes a closed port to mean that the page has gone.
 */
export function askWorker(message: UntrustedPageMessage): Promise<WorkerAnswer> {
  return new Promise((resolve) => {
    const name = CALL_PORT + crypto.getRandomValues(new Uint32Array(4)).join('-');
    let port: Browser.runtime.Port | undefined;
    let attempts = 0;
    let settled = false;

    function settle(answer: WorkerAnswer): void {
      settled = true;
      resolve(answer);
      removeEventListener('pagehide', leave);
      try {
        port?.disconnect();
      } catch {
        // The extension has gone, and its ports with it.
      }
    }

    function refuse(why: string): void {
      settle({ type: 'reject', message: `Lightkeeper rejected the request: ${why}.` });
    }

    // A page kept for the Back button loses its ports without being told.
    function leave(): void {
      refuse('the page was left');
    }

    function connect(): void {
      if (settled) return;
      try {
        port = chrome.runtime.connect({ name });
        port.onMessage.addListener((text: string) => {
          // An empty message says that the worker has the call.
          attempts = 0;
          if (text) settle(decode(text) as WorkerAnswer);
        });
        port.onDisconnect.addListener(() => {
          void chrome.runtime?.lastError;
          if (attempts === MAX_ATTEMPTS) refuse('the extension does not answer');
          // Timers crawl in a background tab, so the first attempt uses none.
          else if (attempts++) setTimeout(connect, attempts * 100);
          else connect();
        });
        port.postMessage(encode(message));
      } catch {
        refuse(
          chrome.runtime?.id ? 'it is too large' : 'the extension was updated or removed. Reload the page',
        );
      }
    }

    addEventListener('pagehide', leave);
    connect();
  });
}

/** Has the toolbar icon say so where the guard is off. Reading storage does not wake the worker. */
export async function markToolbar(): Promise<void> {
  if (window !== top) return;
  const { [MARKED_SITES]: sites } = await chrome.storage.local.get(MARKED_SITES);
  if (Array.isArray(sites) && sites.includes(origin)) chrome.runtime.connect({ name: MARK_PORT });
}

/** Whether a phishing list is on. Where storage will not say, the worker is left to judge. */
export function hasLists(): Promise<boolean> {
  return chrome.storage.local.get<Record<string, { lists?: unknown[] }>>(PHISHING_CHOICES).then(
    (stored) => Boolean(stored[PHISHING_CHOICES]?.lists?.length),
    () => true,
  );
}
