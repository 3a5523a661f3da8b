import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import type { KeyPairSigner } from '@solana/kit';
import type { Browser } from 'webextension-polyfill';
import { launchChromium } from '../harness/launch.ts';
import type { Lightkeeper } from '../harness/lightkeeper.ts';
import { extensionDir } from '../harness/paths.ts';
import { serve } from '../harness/serve.ts';
import { Site } from '../harness/site.ts';
import { until } from '../harness/until.ts';
import { fund, SOL } from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';

declare const chrome: Browser;

export type Rig = Readonly<{
  lightkeeper: Lightkeeper;
  user: KeyPairSigner;
  site: Site<Page>;
  /** Milliseconds from the dapp's call until a green review is painted. It must hold `words`, and is then rejected. */
  review(wires: Uint8Array[], words?: string): Promise<number>;
  /** The same for a window of the same size with one word in it. */
  emptyWindow(): Promise<number>;
  close(): Promise<void>;
}>;

/** For the window that just closed to be gone from the processor too. */
const REST_MS = 500;

export function rested(measure: () => Promise<number>): () => Promise<number> {
  return () => sleep(REST_MS).then(measure);
}

/** Runs in every page. It notes when the frame that shows the worst case, or the empty page, is done. */
function notePaint(): void {
  const { promise: painted, resolve } = Promise.withResolvers<number>();
  Object.assign(window, { painted });
  const observer = new MutationObserver(() => {
    if (!document.querySelector('.worst-case, #empty')) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => resolve(Date.now())));
  });
  observer.observe(document, { childList: true, subtree: true });
}

async function paintedAt(page: Page): Promise<number> {
  await page.waitForURL('chrome-extension://**', { waitUntil: 'domcontentloaded' });
  return page.evaluate<number>('painted');
}

/** Chromium with a copy of the build that also holds an empty page. */
export async function openRig(localnet: Localnet): Promise<Rig> {
  const extension = await mkdtemp(join(tmpdir(), 'lightkeeper-bench-'));
  await cp(extensionDir(), extension, { recursive: true });
  await writeFile(join(extension, 'empty.html'), '<!doctype html><p id="empty">Empty');
  const [chromium, server] = await Promise.all([launchChromium({ extension }), serve()]);
  const { context, lightkeeper, walletHost } = chromium;
  // It opens by itself, and if it came late would be taken for the first review.
  await until('the welcome page', () => context.pages().find((page) => page.url().endsWith('/welcome.html')));
  await lightkeeper.useLocalnet(localnet.url);
  const [user] = (await walletHost.newWallet(localnet.url)).accounts;
  fund(localnet, user.address, 1_000n * SOL);
  await context.addInitScript(notePaint);
  const site = new Site(await context.newPage(), server.origin);
  await site.page.goto(server.origin);

  return {
    lightkeeper,
    user,
    site,
    async review(wires, words) {
      const [opening, start] = [context.waitForEvent('page'), Date.now()];
      const signing = site.signAll(wires).catch(() => null);
      const page = await opening;
      const elapsed = (await paintedAt(page)) - start;
      const review = await lightkeeper.nextReview();
      await review.verdict('Guarded').first().waitFor();
      if (words) await page.getByText(words).waitFor();
      await Promise.all([page.waitForEvent('close'), review.reject(), signing]);
      return elapsed;
    },
    async emptyWindow() {
      const [opening, start] = [context.waitForEvent('page'), Date.now()];
      await lightkeeper.backstage.evaluate(
        () => void chrome.windows.create({ url: 'empty.html', type: 'popup', width: 420, height: 720 }),
      );
      const page = await opening;
      const elapsed = (await paintedAt(page)) - start;
      await page.close();
      return elapsed;
    },
    async close() {
      await Promise.all([chromium.close(), server.close()]);
      await rm(extension, { recursive: true });
    },
  };
}
