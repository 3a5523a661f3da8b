import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BrowserContext, chromium, type Worker } from '@playwright/test';
import { startWalletHost, type WalletHost } from '../wallet/host.ts';
import { findChromium } from './find-chromium.ts';
import { Lightkeeper } from './lightkeeper.ts';
import { extensionDir } from './paths.ts';
import { keyFor, type LoadOrder, stageWallet } from './stage-wallet.ts';
import { until } from './until.ts';

export type LaunchOptions = {
  loadOrder?: LoadOrder;
  /** An unpacked Lightkeeper; by default the last build. */
  extension?: string;
  /** False leaves the test wallet out, for a page that brings wallets of its own. */
  testWallet?: boolean;
  headless?: boolean;
  locale?: string;
};

export type Chromium = {
  context: BrowserContext;
  lightkeeper: Lightkeeper;
  walletHost: WalletHost;
  close(): Promise<void>;
};

/** Names under `.localhost` work, for a readable origin. Nothing else resolves, and no proxy is asked. */
const LOOPBACK_ONLY = [
  '--host-resolver-rules=MAP *.localhost 127.0.0.1, MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
];

function isLightkeeper(worker: Worker): boolean {
  return worker.url().startsWith('chrome-extension://') && !/\/\/(aaaa|pppp)/.test(worker.url());
}

/** Chromium with a new profile, Lightkeeper and the test wallet. Both must be built already. */
export async function launchChromium(options: LaunchOptions = {}): Promise<Chromium> {
  const {
    loadOrder = 'wallet-first',
    extension = extensionDir(),
    testWallet = true,
    headless = true,
  } = options;
  const folder = await mkdtemp(join(tmpdir(), 'lightkeeper-'));
  const walletHost = await startWalletHost();
  let context: BrowserContext | undefined;
  const close = async (): Promise<void> => {
    await context?.close();
    await walletHost.close();
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const wallets = testWallet
      ? [await stageWallet(join(folder, 'wallet'), walletHost.url, { key: keyFor(loadOrder) })]
      : [];
    const extensions = [extension, ...wallets].join(',');
    const launched = await chromium.launchPersistentContext(join(folder, 'profile'), {
      executablePath: findChromium(),
      headless,
      ...(options.locale && { locale: options.locale }),
      // Each window keeps its own size, so the review is seen as large as it really opens.
      viewport: null,
      args: [
        `--disable-extensions-except=${extensions}`,
        `--load-extension=${extensions}`,
        ...(headless ? ['--screen-info={1600x1000}'] : []),
        ...LOOPBACK_ONLY,
      ],
    });
    context = launched;
    const worker = await until("Lightkeeper's worker", () => launched.serviceWorkers().find(isLightkeeper));
    const lightkeeper = await Lightkeeper.attach(launched, new URL(worker.url()).host);
    return { context, lightkeeper, walletHost, close };
  } catch (error) {
    await close();
    throw error;
  }
}
