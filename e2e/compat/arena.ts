import { test as base } from '@playwright/test';
import type { KeyPairSigner } from '@solana/kit';
import { findFirefox, NO_FIREFOX } from '../firefox/find-firefox.ts';
import { type Firefox, launchFirefox } from '../firefox/launch.ts';
import { buildExtension } from '../harness/build.ts';
import { test as chromiumBase } from '../harness/fixtures.ts';
import { type Files, type Server, serve } from '../harness/serve.ts';
import type { Site } from '../harness/site.ts';
import type { LoadOrder } from '../harness/stage-wallet.ts';
import { fund, SOL } from '../localnet/fixtures.ts';
import { type Localnet, startLocalnet } from '../localnet/index.ts';
import type { TestWallet } from '../wallet/host.ts';

/** As much of a browser as a test may use if it is to run in both Chromium and Firefox. */
export type Arena = {
  localnet: Localnet;
  wallet: TestWallet;
  user: KeyPairSigner;
  open(files?: Files): Promise<Site>;
  press(button: string): Promise<void>;
  /** Runs a script in the review window. Undefined while none is open. */
  inReview(expression: string): Promise<unknown>;
  /** Empty while no review is open. */
  reviewText(): Promise<string>;
  /** A PNG. */
  reviewPicture(): Promise<Uint8Array | undefined>;
};

export const chromiumTest = chromiumBase.extend<{ arena: Arena }>({
  arena: ({ localnet, wallet, user, openSite, lightkeeper }, use) =>
    use({
      localnet,
      wallet,
      user,
      open: openSite,
      press: async (button) => (await lightkeeper.nextReview()).decide(button),
      inReview: async (expression) =>
        lightkeeper
          .openReviews()[0]
          ?.evaluate(expression)
          .catch(() => undefined),
      reviewPicture: async () => lightkeeper.openReviews()[0]?.screenshot(),
      async reviewText() {
        const body = lightkeeper.openReviews()[0]?.locator('body');
        return (await body?.innerText().catch(() => '')) ?? '';
      },
    }),
});

type Browsers = {
  take(order: LoadOrder): Promise<Firefox>;
  /** The next test gets a new Firefox. */
  spoil(): void;
};

let built: Promise<unknown> | undefined;
let toldOfSkip = false;

export const firefoxTest = base.extend<
  { arena: Arena; firefox: Firefox; loadOrder: LoadOrder },
  { browsers: Browsers }
>({
  loadOrder: ['wallet-first', { option: true }],
  // One Firefox at a time, kept for as long as tests ask for the same load order.
  browsers: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      let running: { order: LoadOrder | null; firefox: Firefox } | null = null;
      const discard = async (): Promise<void> => {
        await running?.firefox.close();
        running = null;
      };
      const take = async (order: LoadOrder): Promise<Firefox> => {
        if (running?.order !== order) await discard();
        if (!process.env.LIGHTKEEPER_SKIP_BUILD) built ??= buildExtension('firefox');
        await built;
        running ??= { order, firefox: await launchFirefox({ loadOrder: order }) };
        return running.firefox;
      };
      const spoil = (): void => {
        if (running) running.order = null;
      };
      await use({ take, spoil });
      await discard();
    },
    { scope: 'worker' },
  ],
  async firefox({ browsers, loadOrder }, use, testInfo) {
    if (!findFirefox()) {
      if (!toldOfSkip) console.log(NO_FIREFOX);
      toldOfSkip = true;
      testInfo.skip(true, NO_FIREFOX);
    }
    await use(await browsers.take(loadOrder));
  },
  async arena({ firefox }, use, testInfo) {
    const localnet = await startLocalnet();
    const wallet = await firefox.walletHost.newWallet(localnet.url);
    for (const { address } of wallet.accounts) fund(localnet, address, 10n * SOL);
    await firefox.useLocalnet(localnet.url);
    const opened: { server: Server; close(): Promise<void> }[] = [];
    await use({
      localnet,
      wallet,
      user: wallet.accounts[0],
      press: firefox.press,
      inReview: firefox.inReview,
      reviewText: firefox.reviewText,
      reviewPicture: firefox.reviewPicture,
      async open(files) {
        const server = await serve(files);
        const site = await firefox.open(server.origin);
        opened.push({ server, close: () => site.page.close() });
        return site;
      },
    });
    if (testInfo.status !== testInfo.expectedStatus)
      console.log(`The review showed:\n${await firefox.reviewText()}`);
    for (const { server, close } of opened) await Promise.all([close(), server.close()]);
    await localnet.close();
  },
});

/** Either of the two, as far as a shared suite needs it. */
export type ArenaTest = (title: string, body: (fixtures: { arena: Arena }) => Promise<void>) => void;
