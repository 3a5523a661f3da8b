/** Regenerates docs/images/ from the built extension, against localnet. */
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { buildExtension, buildWallet } from './harness/build.ts';
import { launchChromium } from './harness/launch.ts';
import { ROOT } from './harness/paths.ts';
import type { ReviewWindow } from './harness/review-window.ts';
import { BLANK_PAGE } from './harness/serve.ts';
import { Site } from './harness/site.ts';
import { knownTrade } from './level-scenes.ts';
import { fund, putAccount, SOL, sendWire } from './localnet/fixtures.ts';
import { startLocalnet } from './localnet/index.ts';
import { SLEEPER_ADDRESS } from './programs/sleeper.ts';
import { approval, build, pay, payByProgram, swap, unguardable } from './review-scenes.ts';
import { composeStorePictures } from './store/compose.ts';

const IMAGES = join(ROOT, 'docs/images');
const REVIEW = { width: 420, height: 690 };
/** Longer than the moment for which the way forward stays disabled. */
const SETTLING_MS = 1_500;

type Shot = Readonly<{ width: number; height: number; dark?: boolean }>;

/** At twice the size, for sharp text. */
async function shoot(page: Page, name: string, { width, height, dark = false }: Shot): Promise<void> {
  await page.setViewportSize({ width, height });
  await page.emulateMedia({ colorScheme: dark ? 'dark' : 'light' });
  const session = await page.context().newCDPSession(page);
  const { data } = await session.send('Page.captureScreenshot', {
    clip: { x: 0, y: 0, width, height, scale: 2 },
  });
  await writeFile(join(IMAGES, `${name}.png`), data, 'base64');
  console.log(`docs/images/${name}.png`);
}

await Promise.all([buildExtension(), buildWallet(), mkdir(IMAGES, { recursive: true })]);
const [localnet, chromium] = await Promise.all([startLocalnet(), launchChromium()]);
try {
  const { lightkeeper, context, walletHost } = chromium;
  await lightkeeper.useLocalnet(localnet.url);
  const [user] = (await walletHost.newWallet(localnet.url)).accounts;
  fund(localnet, user.address, 10n * SOL);
  const stage = { localnet, user };
  const site = new Site(await context.newPage(), 'https://swap.example');
  // Answered here, so the name is never looked up.
  await site.page.route(`${site.origin}/**`, (route) =>
    route.fulfill({ contentType: 'text/html', body: BLANK_PAGE }),
  );
  await site.page.goto(site.origin);

  const reviewOf = async (verdict: string): Promise<ReviewWindow> => {
    const review = await lightkeeper.nextReview();
    await review.verdict(verdict).waitFor();
    return review;
  };
  const refuse = async (
    request: Uint8Array | Uint8Array[],
    verdict: string,
    name: string,
    height = 832,
  ): Promise<void> => {
    site.signAll([request].flat());
    const review = await reviewOf(verdict);
    await review.page.waitForTimeout(SETTLING_MS);
    await shoot(review.page, name, { ...REVIEW, height });
    await review.reject();
  };

  await refuse(build(stage, await approval(stage)), 'Dangerous', 'review-danger', REVIEW.height);
  await refuse(await unguardable(stage), 'Not guarded', 'review-not-guarded');
  await refuse(await knownTrade(stage), 'Known programs only', 'review-amber');
  await refuse(build(stage, pay(stage, SOL / 2n)), 'Guarded', 'review-settled', REVIEW.height);
  const payments = [pay, payByProgram].map((make) => build(stage, make(stage, SOL / 2n)));
  await refuse([...payments, await knownTrade(stage)], 'Known programs only', 'review-batch', 1_000);

  const paid = site.signAndSend(build(stage, pay(stage, SOL / 4n)));
  await lightkeeper.approve();
  await paid;

  const { transaction, turn } = await swap(stage);
  const signed = site.sign(transaction);
  const review = await reviewOf('Guarded');
  await review.button('Approve').and(review.page.locator(':enabled')).waitFor();
  await review.page.getByRole('timer').waitFor();
  await shoot(review.page, 'review', REVIEW);
  await shoot(review.page, 'review-dark', { ...REVIEW, dark: true });
  await review.approve();
  const guarded = await signed;

  const popup = await lightkeeper.open('popup.html');
  await popup.getByText('Protected', { exact: true }).waitFor();
  await popup.getByText('Landed').waitFor();
  await shoot(popup, 'popup', { width: 380, height: 600 });

  turn();
  sendWire(localnet, guarded);
  const activity = await lightkeeper.open('activity.html');
  await activity.getByText('Stopped by the guard').waitFor({ timeout: 60_000 });
  await shoot(activity, 'activity', { width: 860, height: 640 });

  const hero = Buffer.from('c0ffee0102030405640000000000000009', 'hex');
  const account = putAccount(localnet, { owner: SLEEPER_ADDRESS, data: hero });
  const inspector = await lightkeeper.open(`inspector.html?network=localnet&address=${account}`);
  await inspector.locator('[data-offset="8"]').dragTo(inspector.locator('[data-offset="9"]'));
  await inspector.getByRole('button', { name: 'Make a rule from As u16' }).click();
  await inspector.getByLabel('Must be').selectOption('above');
  await inspector.getByLabel('Value', { exact: true }).fill('0');
  await inspector.getByText('Costs up to').waitFor();
  await shoot(inspector, 'rule', { width: 860, height: 780 });

  await composeStorePictures(await context.newPage());
} finally {
  await Promise.all([chromium.close(), localnet.close()]);
}
