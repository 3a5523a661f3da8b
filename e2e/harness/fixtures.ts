import { test as base, type Page } from '@playwright/test';
import type { KeyPairSigner } from '@solana/kit';
import { fund, SOL } from '../localnet/fixtures.ts';
import { type Localnet, type LocalnetOptions, startLocalnet } from '../localnet/index.ts';
import type { TestWallet } from '../wallet/host.ts';
import { type Chromium, type LaunchOptions, launchChromium } from './launch.ts';
import type { Lightkeeper } from './lightkeeper.ts';
import { type Files, type Server, serve } from './serve.ts';
import { Site } from './site.ts';

export { expect } from '@playwright/test';

type TestFixtures = {
  /** Set with `test.use`. */
  localnetOptions: LocalnetOptions;
  /** Set with `test.use`, for a browser of the test's own: one that it may reload, break or see freshly installed. */
  ownBrowser: LaunchOptions | null;
  chromium: Chromium;
  localnet: Localnet;
  lightkeeper: Lightkeeper;
  /** New keys for every test, each account holding 10 SOL. */
  wallet: TestWallet;
  /** The wallet's first account. */
  user: KeyPairSigner;
  /** Serves files on a new origin, until the test ends. */
  serve(files?: Files): Promise<Server>;
  /** Serves files on a new origin and opens `/` in a new tab. */
  openSite(files?: Files): Promise<Site<Page>>;
  /** A blank page, open on an origin of its own. */
  site: Site<Page>;
};

type SharedBrowser = { take(): Promise<Chromium> };

/** Tests share a browser, and each gets its own chain, keys, origins, storage and worker. */
export const test = base.extend<TestFixtures, { sharedBrowser: SharedBrowser }>({
  localnetOptions: [{}, { option: true }],
  ownBrowser: [null, { option: true }],
  sharedBrowser: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      let shared = null as Chromium | null;
      await use({ take: async () => (shared ??= await launchChromium()) });
      await shared?.close();
    },
    { scope: 'worker' },
  ],
  async chromium({ sharedBrowser, ownBrowser }, use) {
    const chromium = await (ownBrowser ? launchChromium(ownBrowser) : sharedBrowser.take());
    if (!ownBrowser) await chromium.lightkeeper.reset();
    await use(chromium);
    if (ownBrowser) await chromium.close();
  },
  async localnet({ localnetOptions }, use) {
    const localnet = await startLocalnet(localnetOptions);
    await use(localnet);
    await localnet.close();
  },
  async lightkeeper({ chromium: { lightkeeper }, localnet }, use, testInfo) {
    await lightkeeper.useLocalnet(localnet.url);
    await use(lightkeeper);
    if (testInfo.status === testInfo.expectedStatus) return;
    const shown = await lightkeeper.openReviews()[0]?.locator('body').innerText({ timeout: 2_000 });
    if (shown) console.log(`The review showed:\n${shown}`);
  },
  async wallet({ chromium, localnet }, use) {
    const wallet = await chromium.walletHost.newWallet(localnet.url);
    for (const { address } of wallet.accounts) fund(localnet, address, 10n * SOL);
    await use(wallet);
  },
  user: ({ wallet }, use) => use(wallet.accounts[0]),
  context: ({ lightkeeper, wallet: _ }, use) => use(lightkeeper.context),
  page: async ({ context }, use) => use(await context.newPage()),
  // biome-ignore lint/correctness/noEmptyPattern: as above.
  async serve({}, use) {
    const servers: Server[] = [];
    await use(async (files) => {
      const server = await serve(files);
      servers.push(server);
      return server;
    });
    await Promise.all(servers.map((server) => server.close()));
  },
  openSite: ({ context, serve }, use) =>
    use(async (files) => {
      const [{ origin }, page] = await Promise.all([serve(files), context.newPage()]);
      await page.goto(origin);
      return new Site(page, origin);
    }),
  site: async ({ openSite }, use) => use(await openSite()),
});
