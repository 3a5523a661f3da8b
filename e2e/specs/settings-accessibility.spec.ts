import { withSite } from '../../src/settings/sites.ts';
import { expectAccessible, tabTo } from '../harness/accessibility.ts';
import { expect, test } from '../harness/fixtures.ts';
import { payment } from '../harness/requests.ts';
import { createMint, createTokenAccount, putAccount, randomAddress, toBase64 } from '../localnet/fixtures.ts';

const RULE = {
  id: 'late',
  name: 'Too late',
  site: null,
  network: 'localnet',
  condition: { kind: 'time', field: 'slot', when: 'before', value: '1' },
};
const unknownData = (localnet) =>
  putAccount(localnet, { owner: randomAddress(), data: Uint8Array.from({ length: 999 }, (_, at) => at) });
const button = (page, name) => page.getByRole('button', { name, exact: true });

test('the settings and their dialogs pass axe in both themes', async ({ lightkeeper }) => {
  await lightkeeper.updateSettings((settings) => ({
    ...withSite(settings, 'https://xn--rydium-3nf.example', {
      mode: 'off',
      tokenLimits: [{ mint: randomAddress(), amount: '5', decimals: 0 }],
    }),
    rules: [RULE, { id: 'damaged' }],
  }));
  const page = await lightkeeper.open('options.html');
  await expect(page.getByText('Already false')).toBeVisible();
  await button(page, 'Add network').click();
  await expectAccessible(page);
  for (const name of ['Edit Too late', 'Delete Too late']) {
    await button(page, name).click();
    await expect(page.getByRole('dialog')).toContainText(/Already false|no longer/);
    await expectAccessible(page);
    await page.keyboard.press('Escape');
  }
});

test('each answer of the inspector passes axe in both themes', async ({ lightkeeper, localnet, user }) => {
  const mint = await createMint(localnet);
  await createTokenAccount(localnet, { mint, owner: user.address, amount: 5n });
  const page = await lightkeeper.open('inspector.html?network=localnet');
  for (const [text, answer] of [
    [user.address, 'Standing approvals'],
    [mint.address, 'Supply'],
    [unknownData(localnet), 'Keccak-256'],
    [randomAddress(), 'No such account'],
    [toBase64(payment(localnet, user)), 'You lose at most'],
    ['nonsense', 'not a Solana address'],
  ]) {
    await page.getByLabel('Address, explorer link').fill(text);
    await button(page, 'Inspect').click();
    await expect(page.getByRole('main')).toContainText(answer);
    await expectAccessible(page);
  }
});

test('bytes become a rule, and the settings are changed, by keyboard alone', async ({
  lightkeeper,
  localnet,
}) => {
  const account = unknownData(localnet);
  const page = await lightkeeper.open('inspector.html?network=localnet');
  async function at(target, ...keys) {
    await tabTo(target);
    for (const key of keys)
      await (key.startsWith('=') ? page.keyboard.type(key.slice(1)) : page.keyboard.press(key));
  }
  await at(page.getByLabel('Address, explorer link'), `=${account}`, 'Enter');
  await at(page.getByRole('grid'), 'PageDown', 'ArrowRight', 'Shift+ArrowRight');
  await expect(page.getByRole('gridcell', { selected: true })).toHaveText(['01', '02']);
  await at(button(page, 'Make a rule from As u16'), 'Enter');
  await at(page.getByLabel('Name'), '=By keyboard', 'Enter');
  await expect(button(page, 'Make a rule from As u16')).toBeFocused();
  expect((await lightkeeper.readSettings()).rules).toMatchObject([
    { name: 'By keyboard', condition: { account, offset: 257, comparison: { type: 'u16', value: '513' } } },
  ]);

  await at(page.getByRole('link', { name: 'Settings' }), 'Enter');
  await at(page.getByLabel('Mode', { exact: true }), 'ArrowDown');
  await at(page.getByLabel('Site', { exact: true }), '=app.example', 'Enter');
  await at(button(page, 'Delete By keyboard'), 'Enter');
  await at(button(page, 'Delete'), 'Enter');
  await at(page.locator('summary', { hasText: 'Localnet' }), 'Enter');
  await at(page.getByRole('button', { name: /^Check/ }), 'Enter');
  await expect(page.getByText('It works.')).toBeVisible();
  expect(await lightkeeper.readSettings()).toMatchObject({
    defaults: { mode: 'automatic' },
    sites: { 'https://app.example': { mode: 'review' } },
    rules: [],
  });
});
