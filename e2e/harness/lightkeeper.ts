import type { BrowserContext, Page } from '@playwright/test';
import type { Browser } from 'webextension-polyfill';
import { DEFAULT_SETTINGS, type Mode, type Settings } from '../../src/settings/settings.ts';
import { withSite } from '../../src/settings/sites.ts';
import { ReviewWindow } from './review-window.ts';
import { until } from './until.ts';

declare const chrome: Browser;

/** Drives the installed extension as its user would, and through its ordinary storage. */
export class Lightkeeper {
  readonly context: BrowserContext;
  readonly id: string;
  /** A tab on the extension's origin that runs none of its code. `chrome.*` works in `backstage.evaluate`. */
  readonly backstage: Page;

  private constructor(context: BrowserContext, id: string, backstage: Page) {
    this.context = context;
    this.id = id;
    this.backstage = backstage;
  }

  static async attach(context: BrowserContext, id: string): Promise<Lightkeeper> {
    const lightkeeper = new Lightkeeper(context, id, await context.newPage());
    await lightkeeper.backstage.goto(lightkeeper.url('manifest.json'));
    return lightkeeper;
  }

  url(path: string): string {
    return `chrome-extension://${this.id}/${path}`;
  }

  /** Opens one of the extension's pages in a tab, such as `options.html`. */
  async open(path: string): Promise<Page> {
    const page = await this.context.newPage();
    await page.goto(this.url(path));
    return page;
  }

  openReviews(): Page[] {
    return this.context.pages().filter((page) => page.url().startsWith(this.url('review.html')));
  }

  /** The review window, once it shows a request that no helper here has decided yet. */
  nextReview(): Promise<ReviewWindow> {
    return until('a review window', async () => {
      for (const page of this.openReviews()) {
        if (await ReviewWindow.showsRequest(page)) return new ReviewWindow(page);
      }
      return null;
    });
  }

  async approve(): Promise<void> {
    await (await this.nextReview()).approve();
  }

  async reject(): Promise<void> {
    await (await this.nextReview()).reject();
  }

  async readSettings(): Promise<Settings> {
    const { settings } = await this.backstage.evaluate(() => chrome.storage.local.get('settings'));
    return (settings as Settings | undefined) ?? DEFAULT_SETTINGS;
  }

  async updateSettings(change: (settings: Settings) => Settings): Promise<void> {
    const json = JSON.stringify(change(await this.readSettings()));
    await this.backstage.evaluate((text) => chrome.storage.local.set({ settings: JSON.parse(text) }), json);
  }

  setMode(origin: string, mode: Mode): Promise<void> {
    return this.updateSettings((settings) => withSite(settings, origin, { mode }));
  }

  useLocalnet(...urls: string[]): Promise<void> {
    return this.updateSettings((settings) => ({
      ...settings,
      endpoints: { ...settings.endpoints, localnet: urls },
    }));
  }

  /** As the browser does when the worker has been idle. The next event starts it again. */
  async stopWorker(): Promise<void> {
    const session = await this.context.newCDPSession(this.backstage);
    const versionId = new Promise<string>((resolve) => {
      session.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
        const ours = versions.find(
          ({ scriptURL, status }) => scriptURL.startsWith(this.url('')) && status === 'activated',
        );
        if (ours) resolve(ours.versionId);
      });
    });
    await session.send('ServiceWorker.enable');
    await session.send('ServiceWorker.stopWorker', { versionId: await versionId });
    await session.detach();
  }

  /** Leaves no tab, no stored data and nothing in the worker's memory. */
  async reset(): Promise<void> {
    const others = this.context.pages().filter((page) => page !== this.backstage);
    await Promise.all(others.map((page) => page.close()));
    // Twice: until it is first stopped, the worker can write back what it remembers.
    for (let round = 0; round < 2; round++) {
      await this.backstage.evaluate(() =>
        Promise.all([chrome.alarms.clearAll(), chrome.storage.local.clear(), chrome.storage.session.clear()]),
      );
      await this.stopWorker();
    }
  }
}
