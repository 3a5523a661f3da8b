import { withSite } from '../../src/settings/sites.ts';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, REJECTION } from '../harness/outcomes.ts';
import { payment } from '../harness/requests.ts';
import { createMint, randomAddress, SOL, sendWire } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';

const section = (page, name) => page.getByRole('region', { name, exact: true });
const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const unfold = (scope, name) => scope.locator('summary', { hasText: name }).click();

async function enter(field, text) {
  await field.fill(text);
  await field.press('Enter');
}

test('defaults take what people type, refuse the rest with the reason, and apply at once', async ({
  lightkeeper,
  localnet,
  site,
  user,
}) => {
  const defaults = section(await lightkeeper.open('options.html'), 'Defaults');
  await expect(defaults.getByLabel('Mode')).toHaveValue('review');
  await enter(defaults.getByLabel('Tolerance'), ' 0,5 % ');
  await enter(defaults.getByLabel('Cap for swaps'), '51');
  await expect(defaults).toContainText('Enter at most 50%.');
  await enter(defaults.getByLabel('Spending limit'), '1,500');
  await expect(defaults).toContainText('can be read in two ways. Write 1500 or 1.5.');
  await enter(defaults.getByLabel('Spending limit'), '1,5 SOL');
  await defaults.getByLabel('Durable transactions').selectOption('Never');
  await defaults.getByLabel('Mode').selectOption('Automatic');
  await expect
    .poll(async () => (await lightkeeper.readSettings()).defaults)
    .toEqual({
      mode: 'automatic',
      toleranceBps: 50,
      toleranceCapBps: 1000,
      limitLamports: '1500000000',
      tokenLimits: [],
      nonceSeconds: null,
    });
  expectLandedGuarded(sendWire(localnet, await site.sign(payment(localnet, user, SOL))));
});

test('a site is added by any URL on it, gets limits of its own, and is forgotten', async ({
  lightkeeper,
  localnet,
  site,
  user,
}) => {
  const mint = await createMint(localnet, { decimals: 2 });
  const page = await lightkeeper.open('options.html');
  const sites = section(page, 'Sites');
  const saved = async () => (await lightkeeper.readSettings()).sites[site.origin];
  await sites.getByLabel('Its mode').selectOption('Block');
  await enter(sites.getByLabel('Site', { exact: true }), '*.example.org');
  await expect(sites.getByRole('alert')).toContainText('one exact origin');
  await enter(sites.getByLabel('Site', { exact: true }), ` ${site.origin}/swap?from=SOL `);
  await expect.poll(saved).toEqual({ mode: 'block' });
  await expect(site.sign(payment(localnet, user))).rejects.toMatchObject(REJECTION);

  await unfold(sites, new URL(site.origin).host);
  await enter(sites.getByLabel('Tolerance'), '3');
  await button(sites, 'Add a token').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Network').selectOption('Localnet');
  await dialog.getByLabel('Most that one request').fill('12,5');
  await enter(dialog.getByLabel('Mint address'), user.address);
  await expect(dialog.getByRole('alert')).toContainText("not a token's mint");
  await enter(dialog.getByLabel('Mint address'), randomAddress());
  await expect(dialog.getByRole('alert')).toContainText('no account at this address on Localnet');
  await enter(dialog.getByLabel('Mint address'), mint.address);
  const tokenLimits = [{ mint: mint.address, amount: '1250', decimals: 2 }];
  await expect.poll(saved).toEqual({ mode: 'block', toleranceBps: 300, tokenLimits });
  await enter(sites.getByLabel('Tolerance'), '');
  await expect.poll(saved).toEqual({ mode: 'block', tokenLimits });

  await sites.getByRole('button', { name: /^Forget/ }).click();
  await button(dialog, 'Forget').click();
  await expect.poll(saved).toBeUndefined();
});

test('an endpoint is checked before it is used first, and its key is never shown', async ({
  lightkeeper,
  localnet,
  site,
  user,
}) => {
  const own = await localnet.openEndpoint();
  const keyed = `${own.url}/?api-key=s3cret`;
  const page = await lightkeeper.open('options.html');
  const networks = section(page, 'Networks');
  await unfold(networks, 'Devnet');
  await enter(networks.getByLabel('Your own endpoint'), keyed);
  await expect(networks.getByRole('alert')).toContainText('serves another network, not Devnet');
  await unfold(networks, 'Devnet');

  await unfold(networks, 'Localnet');
  const field = networks.getByRole('form', { name: 'Add an endpoint to Localnet' }).getByRole('textbox');
  own.injectFault({ kind: 'forbidden', method: 'simulateTransaction' });
  await enter(field, keyed);
  await expect(networks.getByRole('alert')).toContainText('Check the address and its API key');
  expect((await lightkeeper.readSettings()).endpoints).toEqual({ localnet: [localnet.url] });
  own.clearFaults();
  await enter(field, keyed);
  await expect
    .poll(async () => (await lightkeeper.readSettings()).endpoints)
    .toEqual({ localnet: [keyed, localnet.url] });
  await expect(field).toBeEmpty();
  expect(await page.content()).not.toContain('s3cret');

  own.calls.length = 0;
  const signed = site.sign(payment(localnet, user));
  await lightkeeper.approve();
  await signed;
  expect(own.calls.map(({ method }) => method)).toContain('simulateTransaction');

  await networks.getByRole('button', { name: /^Use first/ }).click();
  await button(networks, `Remove 127.0.0.1:${own.port}`).click();
  await button(page.getByRole('dialog'), 'Remove').click();
  await expect
    .poll(async () => (await lightkeeper.readSettings()).endpoints)
    .toEqual({ localnet: [localnet.url] });
});

test('a custom network without Lighthouse is added with a warning, and deleted', async ({ lightkeeper }) => {
  const bare = await startLocalnet({ lighthouse: false });
  try {
    const page = await lightkeeper.open('options.html');
    const networks = section(page, 'Networks');
    await networks.getByLabel('Custom network', { exact: true }).fill('<b>Staging</b>');
    await enter(networks.getByLabel('Its endpoint'), bare.url);
    await expect(networks.getByRole('alert')).toContainText('the guard cannot work');
    await unfold(networks, '<b>Staging</b>');
    await button(networks, 'Delete <b>Staging</b>').click();
    await button(page.getByRole('dialog'), 'Delete').click();
    await expect(networks).not.toContainText('Staging');
    await expect.poll(async () => JSON.stringify(await lightkeeper.readSettings())).not.toContain('custom-');
  } finally {
    await bare.close();
  }
});

test('the bundle guard is off, and can be turned on only with an endpoint that answers', async ({
  lightkeeper,
  localnet,
}) => {
  const bundle = section(await lightkeeper.open('options.html'), 'Bundle guard');
  await expect(bundle).toContainText('weaker guard');
  await expect(bundle.getByRole('checkbox')).toBeDisabled();
  const engine = await localnet.openEndpoint({ jito: true });
  engine.injectFault({ kind: 'forbidden' });
  await enter(bundle.getByRole('textbox', { name: 'Jito endpoint' }), engine.url);
  await expect(bundle.getByRole('alert')).toContainText('Jito block engine');
  engine.clearFaults();
  await button(bundle, 'Set endpoint').click();
  await bundle.getByLabel('Network').selectOption('Localnet');
  await bundle.getByRole('checkbox').check();
  await enter(bundle.getByLabel('Tip'), '0.0000001');
  await expect(bundle).toContainText('Enter at least 0.000001 SOL.');
  await enter(bundle.getByLabel('Tip'), '0,00002');
  await expect
    .poll(async () => (await lightkeeper.readSettings()).bundleGuard)
    .toEqual({ enabled: true, endpoint: engine.url, network: 'localnet', tipLamports: '20000' });
});

test('two windows and the worker saving at once lose nothing', async ({
  lightkeeper,
  localnet,
  site,
  user,
}) => {
  const origins = Array.from({ length: 40 }, (_, index) => `https://site${index}.example`);
  await lightkeeper.updateSettings((settings) =>
    origins.reduce(
      (all, origin) => withSite(all, origin, { mode: 'review' }),
      withSite(settings, site.origin, { mode: 'automatic' }),
    ),
  );
  const pages = await Promise.all([0, 1].map(() => lightkeeper.open('options.html')));
  for (const page of pages) {
    await expect(section(page, 'Sites').locator('details')).toHaveCount(41);
    await page
      .locator('#sites details')
      .evaluateAll((folds) => folds.map((fold) => fold.setAttribute('open', '')));
    await expect(page.locator('#sites fieldset')).toHaveCount(41);
  }
  // Each window changes twenty sites in one burst, while the worker stores the network that a site used.
  const block = (page, half) =>
    page.evaluate((mine) => {
      for (const origin of mine) {
        const menu = document.querySelector(`fieldset[aria-label="${origin}"] select`);
        menu.value = 'block';
        menu.dispatchEvent(new Event('change', { bubbles: true }));
      }
    }, half);
  await Promise.all([
    site.sign(payment(localnet, user, SOL / 100n)),
    block(pages[0], origins.slice(0, 20)),
    block(pages[1], origins.slice(20)),
  ]);

  await expect
    .poll(async () => (await lightkeeper.readSettings()).sites)
    .toEqual({
      ...Object.fromEntries(origins.map((origin) => [origin, { mode: 'block' }])),
      [site.origin]: { mode: 'automatic', network: 'localnet' },
    });
  for (const page of pages) await expect(page.locator('#sites .tag', { hasText: 'Block' })).toHaveCount(40);
});

test('a damaged rule blocks its site under a lax default, until the report is dismissed', async ({
  lightkeeper,
  localnet,
  openSite,
  site,
  user,
}) => {
  const other = await openSite();
  await lightkeeper.updateSettings((settings) => ({
    ...settings,
    defaults: { ...settings.defaults, mode: 'off' },
    endpoints: { ...settings.endpoints, devnet: ['htps//rpc.example/s3cret'] },
    rules: [{ id: 'a', name: '<i>Reserve</i>', site: site.origin, network: 'localnet', condition: null }],
  }));
  const transaction = payment(localnet, user);
  await expect(site.sign(transaction)).rejects.toMatchObject(REJECTION);
  expect(await other.sign(transaction)).toHaveLength(transaction.length);

  const page = await lightkeeper.open('options.html');
  const report = section(page, 'Some settings were damaged');
  await expect(report).toContainText(`rules[0].condition must be an object. ${site.origin} is blocked`);
  await expect(report).toContainText('<i>Reserve</i>');
  await expect(report).toContainText('endpoints.devnet[0]');
  await expect(report).not.toContainText('s3cret');
  await button(report, 'Dismiss the report').click();
  await button(page.getByRole('dialog'), 'Dismiss').click();
  await expect.poll(async () => (await lightkeeper.readSettings()).rules).toEqual([]);
  await expect(report).toBeHidden();
  expect(await site.sign(transaction)).toHaveLength(transaction.length);
});
