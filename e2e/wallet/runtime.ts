import type { Call } from './protocol.ts';

type Runtime = {
  getURL(path: string): string;
  sendMessage(message: Call): Promise<unknown>;
  onMessage: {
    addListener(
      listener: (message: Call, sender: { url: string }, respond: (reply: unknown) => void) => true,
    ): void;
  };
};

declare const chrome: { runtime: Runtime };

/** Firefox offers the `chrome` name too, and the wallet needs too little of it for a polyfill. */
export const runtime: Runtime = chrome.runtime;
