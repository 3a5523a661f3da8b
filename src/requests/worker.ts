import { browser } from 'wxt/browser';
import { CALL_PORT, LISTS_PORT, MARK_PORT, SCREEN_PORT } from '../protocol/channels.ts';
import { readDecision } from '../protocol/read-decision.ts';
import { isPage, type Sender } from '../protocol/sender.ts';
import { watchSettings } from '../settings/store.ts';
import { matchAlarmToFlights } from './flights/alarm.ts';
import { followFlights } from './flights/follow.ts';
import { manageLists, updateLists } from './phishing/update-lists.ts';
import { afterEachStep, step } from './queue/advance.ts';
import { applyDecision } from './queue/decide.ts';
import { waiting, waitingForUser } from './queue/queue.ts';
import { rejectAll } from './queue/settle.ts';
import { restore } from './restore.ts';
import { serveCall } from './serve-call.ts';
import { manageReviewWindow, reviewUrl } from './surface/review-window.ts';
import { addViewer } from './surface/screens.ts';
import { markToolbar, showWaiting } from './surface/toolbar.ts';

/** Must run at once when the worker starts: the browser hands the event that woke it only to listeners added by then. */
export function startWorker(): void {
  const reviewWindow = manageReviewWindow((why) => step(() => rejectAll(waitingForUser(), why)));
  const restored = restore(reviewWindow);
  manageLists();

  afterEachStep((queue) => {
    reviewWindow.keepOpen(queue.length > 0);
    showWaiting(queue.length);
    followFlights();
    void matchAlarmToFlights();
  });

  browser.runtime.onConnect.addListener((port) => {
    const { name, sender = {} } = port;
    if (name.startsWith(CALL_PORT)) {
      serveCall(port, reviewWindow.bringToFront);
    } else if (name === SCREEN_PORT && isPage(sender, reviewUrl())) {
      port.onDisconnect.addListener(addViewer(port));
      if (sender.tab?.windowId !== undefined) reviewWindow.claim(sender.tab.windowId);
    } else {
      if (name === MARK_PORT) void restored.then(markToolbar);
      if (name === LISTS_PORT && isPage(sender, browser.runtime.getURL('/options.html')))
        void updateLists('all');
      port.disconnect();
    }
  });

  browser.runtime.onMessage.addListener(async (text: unknown, sender: Sender) => {
    const decision = isPage(sender, reviewUrl()) ? readDecision(text) : null;
    return decision !== null && step((settings) => applyDecision(decision, settings));
  });

  watchSettings(() => {
    markToolbar();
    void step();
  });

  // Each step follows up what is in flight; these two see to it that there is one.
  browser.alarms.onAlarm.addListener(() => void step());
  browser.runtime.onStartup.addListener(() => void step());

  browser.runtime.onInstalled.addListener(({ reason }) => {
    if (reason === 'install') void browser.tabs.create({ url: browser.runtime.getURL('/welcome.html') });
  });

  // Firefox ends a relay with its extension, too soon for it to tell the page. Chrome's relay can, and Chrome waits for a quiet moment.
  if (import.meta.env.FIREFOX) {
    browser.runtime.onUpdateAvailable.addListener(async () => {
      await step(() => rejectAll(waiting(), 'the extension is being updated. Reload the page'));
      browser.runtime.reload();
    });
  }
}
