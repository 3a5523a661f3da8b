import { once } from 'node:events';
import { startDapp } from './dapp/server.ts';
import { playStory } from './dapp/story.ts';
import buildAll from './harness/build.ts';
import { findChromium } from './harness/find-chromium.ts';
import { launchChromium } from './harness/launch.ts';
import { lighthouseInUse, startLocalnet } from './localnet/index.ts';

const LOCALNET_PORT = 8899;

const { DISPLAY, WAYLAND_DISPLAY } = process.env;
const hasDisplay = process.platform !== 'linux' || Boolean(DISPLAY || WAYLAND_DISPLAY);
const headless = !hasDisplay || process.argv.includes('--headless');

async function start(): Promise<void> {
  process.env.CHROMIUM_PATH = findChromium();
  console.log('Building Lightkeeper and the test wallet.');
  await buildAll();

  await using cleanup = new AsyncDisposableStack();
  const localnet = await startLocalnet({ port: LOCALNET_PORT, realTime: true });
  cleanup.defer(localnet.close);
  const chromium = await launchChromium({ headless });
  cleanup.defer(chromium.close);
  const { lightkeeper, context, walletHost } = chromium;
  await lightkeeper.useLocalnet(localnet.url);
  const [user] = (await walletHost.newWallet(localnet.url)).accounts;
  const dapp = await startDapp(localnet, user.address);
  cleanup.defer(dapp.close);
  console.log(`Lighthouse: ${lighthouseInUse()}.\nLocalnet:   ${localnet.url}\nDemo dapp:  ${dapp.origin}`);

  const page = await context.newPage();
  await page.goto(dapp.origin);
  if (headless) return await playStory({ page, lightkeeper, localnet, dapp });

  const idle = context
    .pages()
    .filter((each) => each === lightkeeper.backstage || each.url() === 'about:blank');
  await Promise.all(idle.map((each) => each.close()));
  await page.bringToFront();
  console.log(
    '\nChromium is open. Start with "Claim an airdrop". Close the browser, or press Ctrl+C, to stop.',
  );
  await Promise.race([context.waitForEvent('close', { timeout: 0 }), once(process, 'SIGTERM')]);
}

try {
  await start();
} catch (error) {
  console.error(`\n${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
