import type { Browser } from 'wxt/browser';
import { defineContentScript } from 'wxt/utils/define-content-script';
import { startRelay } from '../src/protocol/relay-channel.ts';
import { askWorker, hasLists, markToolbar } from '../src/protocol/worker-link.ts';
import { gatherClues } from '../src/wallets/clues.ts';
import { watchWindow } from '../src/wallets/went-around.ts';

// Both browsers have this global, and the polyfill would add 10 kB to every frame.
declare const chrome: typeof Browser;

export default defineContentScript({
  matches: ['<all_urls>'],
  runAt: 'document_start',
  allFrames: true,
  matchAboutBlank: true,
  matchOriginAsFallback: true,
  main() {
    const watch = watchWindow(() => void askWorker({ type: 'went-around' }));
    const listWallets = startRelay({
      askWorker,
      hasLists,
      isAlive: () => Boolean(chrome.runtime?.id),
      ...watch,
    });
    if (window !== top) return;
    chrome.runtime.onMessage.addListener((message, _sender, respond) => {
      if (message?.type === 'list-wallets') respond(listWallets());
      if (message?.type !== 'wallet-clues') return false;
      void gatherClues().then(respond);
      return true;
    });
    void markToolbar();
  },
});
