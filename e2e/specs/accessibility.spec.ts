import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '../harness/fixtures.ts';
import { knownTrade, memoLogin } from '../level-scenes.ts';
import { SOL, sendWire } from '../localnet/fixtures.ts';
import { approval, build, pay, swap, unguardable } from '../review-scenes.ts';

async function expectAccessible(page) {
  // A fold renders its content when opened, and that may hold more folds.
  const closed = page.locator('details:not([open]) > summary');
  while ((await closed.count()) > 0) {
    await closed.first().click();
    await expect(page.locator('details[open]:not(:has(> div))')).toHaveCount(0);
  }
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const { violations, passes } = await new AxeBuilder({ page }).setLegacyMode().analyze();
    expect(violations.map(({ id, nodes }) => [colorScheme, id, nodes.map(({ html }) => html)])).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain('color-contrast');
  }
}

/** Fails if Tab never gets there. */
async function tabTo(target) {
  await expect(target).toBeEnabled();
  for (let presses = 0; presses < 40; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) break;
    await target.page().keyboard.press('Tab');
  }
  await expect(target).toBeFocused();
  await expect(target).toBeInViewport();
}

const SCREENS = {
  'a guarded swap': ['Guarded', async (stage, site) => site.sign((await swap(stage)).transaction)],
  'a danger': ['Dangerous', async (stage, site) => site.sign(build(stage, await approval(stage)))],
  'an unguarded transaction': ['Not guarded', async (stage, site) => site.sign(await unguardable(stage))],
  'a known program’s trade': [
    'Known programs only',
    async (stage, site) => site.sign(await knownTrade(stage)),
  ],
  'a login by memo': ['Dangerous', (stage, site) => site.sign(memoLogin(stage, 'bank.example'))],
  'a failing transaction': ['Will fail', (stage, site) => site.sign(build(stage, pay(stage, 50n * SOL)))],
  'a batch': [
    'Guarded',
    (stage, site) => site.signAll([SOL, 2n * SOL].map((each) => build(stage, pay(stage, each)))),
  ],
  'bytes that are no transaction': ['Not guarded', (_, site) => site.sign(Uint8Array.of(1, 2, 3))],
  'a sign-in for another site': [
    'This sign-in is for another site',
    (_, site) => site.signIn({ domain: 'bank.example' }),
  ],
};

for (const [name, [heading, ask]] of Object.entries(SCREENS)) {
  test(`the review of ${name} passes axe in both themes`, async ({ localnet, user, site, lightkeeper }) => {
    const refused = ask({ localnet, user }, site).catch(({ code }) => code);
    const review = await lightkeeper.nextReview();
    await expect(review.verdict(heading)).toBeVisible();
    await expectAccessible(review.page);
    await review.reject();
    expect(await refused).toBe(4001);
  });
}

test('the popup, the activity and the first-run page pass axe in both themes', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const { transaction, turn } = await swap({ localnet, user });
  const signed = site.sign(transaction);
  await lightkeeper.approve();
  const guarded = await signed;
  turn();
  sendWire(localnet, guarded);
  for (const [path, text] of [
    ['popup.html', /Spending limit.*Stopped by the guard/],
    ['activity.html', /Stopped by the guard/],
    ['welcome.html', /One habit/],
  ]) {
    const page = await lightkeeper.open(path);
    await expect(page.getByRole('main')).toContainText(text);
    await expectAccessible(page);
  }
});

test('a review can be read, adjusted, acknowledged and approved by keyboard alone', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const stage = { localnet, user };
  const signed = site.sign(build(stage, (await swap(stage)).trade, await approval(stage)));
  const review = await lightkeeper.nextReview();
  const { page } = review;
  await tabTo(page.getByLabel('Tolerance'));
  await page.keyboard.press('ArrowDown');
  await expect(review.body).toContainText('at most 1.53 SOL');
  await tabTo(page.locator('summary', { hasText: 'Programs' }));
  await page.keyboard.press('Enter');
  await expect(page.getByRole('list', { name: 'Programs' })).toBeVisible();
  await tabTo(page.getByRole('button', { name: /read the warning/ }));
  await page.keyboard.press('Enter');
  await page.keyboard.press('Space');
  await expect(review.acknowledgement).toBeChecked();
  await tabTo(review.button('Approve'));
  // The window may close before the key is up again.
  await Promise.allSettled([page.keyboard.press('Enter')]);
  expect(sendWire(localnet, await signed).err).toBeNull();
});

test('the popup, the activity and the first-run page work by keyboard alone', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const popup = await lightkeeper.open('popup.html');
  await tabTo(popup.getByRole('radio', { name: 'Review', exact: true }));
  await popup.keyboard.press('ArrowUp');
  await tabTo(popup.getByLabel('Tolerance'));
  await popup.keyboard.type('2');
  await popup.keyboard.press('Tab');
  const saved = async () => (await lightkeeper.readSettings()).sites[site.origin];
  await expect.poll(saved).toEqual({ mode: 'block', toleranceBps: 200 });
  await expect(site.sign(build({ localnet, user }, pay({ localnet, user }, SOL)))).rejects.toThrow(/blocked/);

  const page = await lightkeeper.open('welcome.html');
  await tabTo(page.getByRole('link', { name: 'Activity' }));
  await page.keyboard.press('Enter');
  await expect(page.getByRole('article')).toContainText('Lightkeeper rejected it.');
  await tabTo(page.getByRole('button', { name: 'Clear activity' }));
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('article')).toHaveCount(0);
});
