import { browser } from 'wxt/browser';
import { takeTurns } from '../turns.ts';

const KEY = 'review-window';

/** What the review is laid out for, and a title bar. */
const SIZE = { width: 420, height: 720 };

export type ReviewWindow = Readonly<{
  /** Takes over an earlier worker's window. False where the user has closed it since. */
  restore(): Promise<boolean>;
  keepOpen(open: boolean): void;
  bringToFront(): void;
  /** A worker stopped while opening or closing leaves a window that nobody knows of, until its page connects. */
  claim(windowId: number): void;
}>;

export function reviewUrl(): string {
  return browser.runtime.getURL('/review.html');
}

/** There is one window at most. `onGone` is called when the user closes it, or with why it could not be opened. */
export function manageReviewWindow(onGone: (why?: string) => Promise<unknown>): ReviewWindow {
  // Opening takes some 400 ms, for which the queue must not wait.
  const inOrder = takeTurns();
  let id: number | null = null;
  let wanted = false;

  async function remember(windowId: number | null): Promise<void> {
    id = windowId;
    // Only while it is open, or every closing window would wake the worker.
    if (id === null) browser.windows.onRemoved.removeListener(onRemoved);
    else browser.windows.onRemoved.addListener(onRemoved);
    await browser.storage.session.set({ [KEY]: id });
  }

  function onRemoved(windowId: number): void {
    void inOrder(async () => {
      if (windowId !== id) return;
      // Forgotten last: a worker stopped before that finds the window gone, and rejects what is left.
      await onGone();
      await remember(null);
    });
  }

  async function open(): Promise<void> {
    const made = await browser.windows
      .create({ url: reviewUrl(), type: 'popup', ...SIZE })
      .catch(() => undefined);
    if (made?.id === undefined) return void (await onGone('its review window could not be opened'));
    await remember(made.id);
    if (!(await exists(made.id))) onRemoved(made.id);
  }

  async function settle(): Promise<void> {
    if (wanted && id === null) return open();
    if (wanted || id === null) return;
    const closing = id;
    await remember(null);
    await close(closing);
  }

  return {
    restore: () =>
      inOrder(async () => {
        const { [KEY]: stored } = await browser.storage.session.get(KEY);
        if (typeof stored !== 'number') return true;
        await remember(stored);
        if (await exists(stored)) return true;
        void inOrder(() => remember(null));
        return false;
      }),
    keepOpen(open) {
      wanted = open;
      void inOrder(settle);
    },
    bringToFront() {
      if (id !== null) browser.windows.update(id, { focused: true }).catch(() => undefined);
    },
    claim(windowId) {
      void inOrder(async () => {
        if (windowId === id) return;
        const found = await browser.windows.get(windowId).catch(() => undefined);
        // A tab that the user opened on the review's address is theirs.
        if (found?.type === 'popup') await close(windowId);
      });
    },
  };
}

function exists(windowId: number): Promise<boolean> {
  return browser.windows.get(windowId).then(
    () => true,
    () => false,
  );
}

function close(windowId: number): Promise<void> {
  return browser.windows.remove(windowId).catch(() => undefined);
}
