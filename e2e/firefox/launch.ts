import { randomUUID } from 'node:crypto';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Browser, launch, type Page } from 'puppeteer-core';
import { DEFAULT_SETTINGS, type Settings } from '../../src/settings/settings.ts';
import { extensionDir } from '../harness/paths.ts';
import { serve } from '../harness/serve.ts';
import { Site } from '../harness/site.ts';
import { type LoadOrder, stageWallet } from '../harness/stage-wallet.ts';
import { until } from '../harness/until.ts';
import { startWalletHost, type WalletHost } from '../wallet/host.ts';
import { findFirefox, NO_FIREFOX } from './find-firefox.ts';
import { inReview, press, reviewPicture, reviewText } from './review-window.ts';

export type FirefoxOptions = {
  /** An unpacked Lightkeeper; by default the last Firefox build. */
  extension?: string;
  loadOrder?: LoadOrder;
};

export type Firefox = {
  browser: Browser;
  walletHost: WalletHost;
  /** A page of the extension's. */
  backstage: Page;
  /** Stores the default settings with localnet at this URL, and with any further change. */
  useLocalnet(url: string, change?: (settings: Settings) => Settings): Promise<void>;
  open(origin: string): Promise<Site<Page>>;
  /** Presses a button of the review window, such as `Approve`. */
  press(button: string): Promise<void>;
  inReview(expression: string): Promise<unknown>;
  reviewPicture(): Promise<Uint8Array | undefined>;
  /** Empty while no review is open. */
  reviewText(): Promise<string>;
  /** Takes Lightkeeper away from under the open pages, as an update does. */
  uninstall(): Promise<void>;
  close(): Promise<void>;
};

/** No name resolves and no proxy is asked, which leaves only numeric loopback addresses. */
const LOOPBACK_ONLY = { 'network.dns.disabled': true, 'network.proxy.type': 0, 'network.trr.mode': 5 };

const MAX_IDS = 60;

async function addOnId(extension: string): Promise<string> {
  const manifest = JSON.parse(await readFile(join(extension, 'manifest.json'), 'utf8'));
  return manifest.browser_specific_settings.gecko.id;
}

/** Firefox runs content scripts in the order of a hash table of add-on ids. So ids are tried until the order is right. */
async function installWallet(
  browser: Browser,
  folder: string,
  hostUrl: string,
  order: LoadOrder,
): Promise<void> {
  const [server, page] = await Promise.all([serve(), browser.newPage()]);
  try {
    for (let attempt = 0; attempt < MAX_IDS; attempt++) {
      const id = `test-wallet-${attempt}@localhost`;
      const fields = { browser_specific_settings: { gecko: { id } } };
      await browser.installExtension(await stageWallet(join(folder, `wallet-${attempt}`), hostUrl, fields));
      await page.goto(server.origin);
      if ((await page.evaluate('testWalletLoadedFirst')) === (order === 'wallet-first')) return;
      await browser.uninstallExtension(id);
    }
    throw new Error(`None of ${MAX_IDS} ids gave the order ${order}.`);
  } finally {
    await Promise.all([server.close(), page.close()]);
  }
}

/** Firefox with a new profile, Lightkeeper and the test wallet. Both must be built already. */
export async function launchFirefox(options: FirefoxOptions = {}): Promise<Firefox> {
  const { extension = extensionDir('firefox'), loadOrder = 'wallet-first' } = options;
  const executablePath = findFirefox();
  if (!executablePath) throw new Error(NO_FIREFOX);
  const id = await addOnId(extension);
  const uuid = randomUUID();
  const folder = await mkdtemp(join(tmpdir(), 'lightkeeper-'));
  const walletHost = await startWalletHost();
  let launched: Browser | undefined;
  const close = async (): Promise<void> => {
    await launched?.close();
    await walletHost.close();
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const browser = await launch({
      browser: 'firefox',
      executablePath,
      defaultViewport: null,
      args: ['--remote-allow-system-access'],
      extraPrefsFirefox: {
        ...LOOPBACK_ONLY,
        'extensions.webextensions.uuids': JSON.stringify({ [id]: uuid }),
      },
    });
    launched = browser;
    await browser.installExtension(extension);
    await installWallet(browser, folder, walletHost.url, loadOrder);
    const backstage = await openExtensionPage(browser, `moz-extension://${uuid}/options.html`);
    return {
      browser,
      walletHost,
      backstage,
      async useLocalnet(url, change = (settings) => settings) {
        const endpoints = { ...DEFAULT_SETTINGS.endpoints, localnet: [url] };
        const settings = change({ ...DEFAULT_SETTINGS, endpoints });
        await backstage.evaluate(`browser.storage.local.set(${JSON.stringify({ settings })})`);
      },
      async open(origin) {
        const page = await browser.newPage();
        await page.goto(origin);
        return new Site(page, origin);
      },
      press: (button) => press(browser, button),
      reviewPicture: () => reviewPicture(browser),
      inReview: (expression) => inReview(browser, expression),
      reviewText: () => reviewText(browser),
      uninstall: () => browser.uninstallExtension(id),
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

async function openExtensionPage(browser: Browser, url: string): Promise<Page> {
  const page = await browser.newPage();
  // Puppeteer never hears that an extension's page has loaded.
  page.goto(url).catch(() => {});
  await until(url, () => page.evaluate('typeof browser === "object"').catch(() => false));
  return page;
}
