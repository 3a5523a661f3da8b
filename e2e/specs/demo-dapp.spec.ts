import { play } from '../dapp/play.ts';
import { FEED_EXPONENT, FEED_ID } from '../dapp/price-update.ts';
import { startDapp } from '../dapp/server.ts';
import { HERO } from '../dapp/world.ts';
import { test as base, expect } from '../harness/fixtures.ts';
import { readLamports, readTokenAmount, SOL } from '../localnet/fixtures.ts';

const test = base.extend({
  async dapp({ localnet, user, page }, use) {
    const dapp = await startDapp(localnet, user.address);
    await page.goto(dapp.origin);
    await use(dapp);
    await dapp.close();
  },
  /** Plays a scene and approves its review. */
  approved: ({ page, lightkeeper, dapp: _ }, use) =>
    use((title) => play(page, title, () => lightkeeper.approve())),
});

const STOPPED = 'Stopped by the guard. It failed on chain. You paid only the fee: -0.000005 SOL';

test('the demo’s transfers and batch land, and its balances follow', async ({ approved, page }) => {
  expect(await approved('Send SOL')).toBe('Sent. -0.500005 SOL');
  expect(await approved('A batch')).toBe('All three landed. -0.300015 SOL');
  await expect(page.getByRole('definition')).toHaveText(['9.19998', '1,000', '0']);
  expect(await approved('Send a token')).toMatch(/^Sent\. -0\.00\d+ SOL, -25 HUSD$/);
});

test('the demo’s swap lands at its quote, and is stopped when the pool pays half', async ({
  approved,
  dapp,
  lightkeeper,
  localnet,
  page,
}) => {
  const outcome = await play(page, 'Swap', async () => {
    const review = await lightkeeper.nextReview();
    await expect(review.page.getByText(/^You lose at most/)).toContainText(
      /1\.01\d* SOL.*at least 148\.5 HUSD/,
    );
    await review.approve();
  });
  expect(outcome).toBe('Swapped. -1.000005 SOL, +150 HUSD');
  await page.getByLabel('Pay me half').check();
  expect(await approved('Swap')).toBe(STOPPED);
  expect(readTokenAmount(localnet, dapp.world.dollar.held)).toBe(1_150_000_000n);
});

test('the demo’s airdrop is stopped, can be rejected, and robs with the guard off', async ({
  approved,
  dapp,
  lightkeeper,
  localnet,
  page,
}) => {
  expect(await approved('Claim an airdrop')).toBe(STOPPED);
  expect(await play(page, 'Claim an airdrop', () => lightkeeper.reject())).toMatch(/^Rejected\./);
  await lightkeeper.setMode(dapp.origin, 'off');
  expect(await play(page, 'Claim an airdrop')).toBe('You were robbed. -9.9 SOL, -1,000 HUSD, +500 PEARL');
  await page.getByRole('button', { name: 'Top up' }).click();
  await expect(page.getByRole('definition')).toHaveText(['10', '1,000', '500']);
  expect(readLamports(localnet, dapp.world.user)).toBe(10n * SOL);
});

for (const [scene, title, decide, outcome] of [
  ['A co-signed mint', 'Guarded', (review) => review.approve(), /^The ticket is yours\. -0\.10\d+ SOL$/],
  [
    'A co-signed trade',
    'Known programs only',
    (review) => review.decide('Sign without guard'),
    /^Bought\. -0\.50001 SOL, \+200 PEARL$/,
  ],
  [
    'A co-signed airdrop',
    'Not guarded',
    (review) => review.signWithoutGuard(),
    /^You were robbed\. -9\.9\d* SOL/,
  ],
]) {
  test(`the demo’s scene “${scene}” reads “${title}”`, async ({ dapp: _, lightkeeper, page }) => {
    const shown = await play(page, scene, async () => {
      const review = await lightkeeper.nextReview();
      await expect(review.verdict(title)).toBeVisible();
      await decide(review);
    });
    expect(shown).toMatch(outcome);
  });
}

const priceRule = ({ feed }) => ({
  kind: 'price',
  account: feed,
  feedId: Buffer.from(FEED_ID).toString('hex'),
  exponent: FEED_EXPONENT,
  min: '14000000000',
  max: '16000000000',
  maxAgeSeconds: 60,
});
const healthRule = ({ hero }) => ({
  kind: 'data',
  account: hero,
  offset: HERO.health,
  comparison: { type: 'u16', operator: '>', value: '0' },
});

for (const [title, twist, conditionOf, harmed, unharmed] of [
  ['Trade at a price', 'Move the price', priceRule, 'Opened at $190.', 'Opened at $150.'],
  ['A game', 'Wake the dragon', healthRule, 'Your hero died.', 'Your hero found 50 gold.'],
]) {
  test(`the twist in the demo’s scene “${title}” is stopped by a rule, and only by a rule`, async ({
    approved,
    dapp,
    lightkeeper,
    page,
  }) => {
    await page.getByLabel(twist).check();
    expect(await approved(title)).toContain(harmed);

    await page.getByRole('button', { name: 'Top up' }).click();
    const rule = {
      id: 'demo',
      name: title,
      site: dapp.origin,
      network: 'localnet',
      condition: conditionOf(dapp.world),
    };
    await lightkeeper.updateSettings((settings) => ({ ...settings, rules: [rule] }));
    expect(await approved(title)).toBe(STOPPED);
    await page.getByLabel(twist).uncheck();
    expect(await approved(title)).toContain(unharmed);
  });
}
