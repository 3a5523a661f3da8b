import { browser } from 'wxt/browser';
import { decode, encode } from '../settings/codec.ts';
import { SCREEN_PORT } from './channels.ts';
import type { Decision, ReviewScreen } from './window-messages.ts';

const RETRY_MS = 100;
const MAX_ATTEMPTS = 50;

/** Browsers stop a worker after 30 seconds without a message. */
const KEEP_AWAKE_MS = 20_000;

/** Calls `listener` with the screen now and whenever it changes; with null when nothing waits. Returns how to stop. */
export function watchScreen(listener: (screen: ReviewScreen | null) => void): () => void {
  let shown: string | undefined;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let port: ReturnType<typeof connect> | null = connect();
  const keepAwake = setInterval(() => port?.postMessage(''), KEEP_AWAKE_MS);

  function connect(): ReturnType<typeof browser.runtime.connect> {
    const opened = browser.runtime.connect({ name: SCREEN_PORT });
    opened.onMessage.addListener((text: string) => {
      // A restarted worker sends the same screen again, which must not disturb the reader.
      if (text === shown) return;
      shown = text;
      listener(decode(text) as ReviewScreen | null);
    });
    opened.onDisconnect.addListener(() => {
      void browser.runtime.lastError;
      port = null;
      retry = setTimeout(() => {
        port = connect();
      }, RETRY_MS);
    });
    return opened;
  }

  return () => {
    clearInterval(keepAwake);
    clearTimeout(retry);
    port?.disconnect();
  };
}

/**
 * Resolves once the worker has dealt with the decision: false if it was not taken, as when the screen has changed since.
 * A decision names its request, so sending it again after the worker was stopped cannot decide another one.
 */
export async function decide(decision: Decision): Promise<boolean> {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const taken: unknown = await browser.runtime.sendMessage(encode(decision)).catch(() => undefined);
    if (typeof taken === 'boolean') return taken;
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
  return false;
}
