import { readFile } from 'node:fs/promises';
import { withSite } from '../../src/settings/sites.ts';
import { expect, test } from '../harness/fixtures.ts';

const SITE = 'https://app.example';
const RULE = {
  id: 'reserve',
  name: 'Réserve',
  site: SITE,
  network: 'localnet',
  condition: { kind: 'balance', token: null, atLeast: '2000000000' },
};

async function exportFrom(page) {
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  return readFile(await (await download).path(), 'utf8');
}

async function importInto(page, buffer) {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Import…' }).click();
  await (await chooser).setFiles({ name: 'settings.json', mimeType: 'application/json', buffer });
}

test('an export has no key, and saved as UTF-16 with CRLF it restores everything', async ({
  lightkeeper,
  localnet,
}) => {
  await lightkeeper.useLocalnet(`${localnet.url}/?api-key=s3cret`, localnet.url);
  const plain = await lightkeeper.readSettings();
  await lightkeeper.updateSettings((settings) => ({
    ...withSite(settings, SITE, { mode: 'block' }),
    rules: [RULE],
  }));
  const before = await lightkeeper.readSettings();
  const page = await lightkeeper.open('options.html');
  const text = await exportFrom(page);
  expect(text).not.toContain('s3cret');

  await lightkeeper.updateSettings(() => plain);
  await expect(page.getByText('No rules yet')).toBeVisible();
  await importInto(page, Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'));
  await expect(page.getByRole('dialog')).toContainText('1 site and 1 rule');
  await page.getByRole('button', { name: 'Replace settings' }).click();
  await expect(page.getByRole('alert')).toHaveText('The settings were imported.');
  expect(await lightkeeper.readSettings()).toEqual(before);
  await expect(page.getByRole('region', { name: 'Rules' })).toContainText('you keep at least 2 SOL');
});

test('a wrong file names its field, a laxer one says so, and neither changes anything unasked', async ({
  lightkeeper,
}) => {
  await lightkeeper.setMode(SITE, 'block');
  const before = await lightkeeper.readSettings();
  const page = await lightkeeper.open('options.html');
  const text = await exportFrom(page);

  await importInto(page, Buffer.from(text.replace('"block"', '"<b>blocked</b>"')));
  await expect(page.getByRole('alert')).toContainText(
    `Nothing was imported. The field sites["${SITE}"].mode must be one of`,
  );
  await importInto(page, Buffer.from(text.replace('"block"', '"off"')));
  await expect(page.getByRole('dialog')).toContainText(`The mode drops to Off on ${SITE}.`);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('dialog')).toBeHidden();
  expect(await lightkeeper.readSettings()).toEqual(before);
});
