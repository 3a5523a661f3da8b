/** What today's screens must show of the profile that `chooseSettings` and `makeHistory` made. */
import { expect, type Locator, type Page } from '@playwright/test';
import { DEFAULT_SETTINGS, type Settings } from '../../src/settings/settings.ts';
import type { Lightkeeper } from '../harness/lightkeeper.ts';

const MODES = { blocked: 'Block', off: 'Off', preview: 'Preview only', auto: 'Automatic' };

const RULES = [
  /Réserve.*All sites.*you keep at least 2\.5\sSOL/,
  // A new chain lacks the mint, and so its decimals.
  /Savings.*game\.localhost.*you keep at least (100|10,000\sraw units of)\s*token/,
  /Fair price.*between 140 and 160\.5, and at most 3600 seconds old/,
  /Stay alive.*offset 2 .* is above 0/,
  /Small steps.*offset 4 .* moves by at most 1000/,
  /Same owner.*belongs to program Strang/,
  /Same armour.*bytes 8 to 11 .* are unchanged/,
  /Same program.*has not been redeployed/,
  /This century.*lands before .*2099/,
  /Be quick.*within 45 seconds of your approval/,
];

/** By site. */
const HISTORY: Readonly<Record<string, RegExp>> = {
  expired: /Guarded.*Expired.*0\.101505\sSOL/,
  landed: /Guarded.*Landed.*at most 1\.508505\sSOL.*at least 223\.875\sUSDC.*keeps its owner.*Signature/,
  staging: /Guarded.*Landed.*at most 1\.006005\sSOL.*holds at least 8\.993995\sSOL/,
  batch: /2 transactions.*Transaction 1.*0\.101505\sSOL.*Transaction 2.*0\.101505\sSOL/,
  stopped: /Stopped by the guard.*no SOL leaves your wallet.*Actual5\sSOL leaving/,
  failed: /Failed.*not enough SOL/,
  bundle: /Guarded.*Landed.*at most 0\.101525\sSOL/,
  preview: /Not guarded.*Landed.*Not enforced.*Nothing was guaranteed/,
  rejected: /Will fail.*You rejected it/,
  blocked: /Lightkeeper rejected it\. This site is blocked/,
  declined: /rejected in your wallet/,
  sponsored: /Outcome unknown.*It reached the chain/,
  auto: /Passed automatically.*Landed.*at most 0\.619005\sSOL/,
  paying: /holds at least 8\.998995\sSOL.*Signature/,
  durable: /the nonce account.*it lands by.*Signature/,
  swapping: /at least 223\.875\sUSDC.*Signature/,
};

export function entryOf(activity: Page, site: string): Locator {
  const heading = activity.getByRole('heading', { name: `//${site}.localhost` });
  return activity.getByRole('article').filter({ has: heading });
}

export async function expectHistoryShown(lightkeeper: Lightkeeper): Promise<Page> {
  const page = await lightkeeper.open('activity.html');
  await expect(page.getByRole('article')).toHaveCount(Object.keys(HISTORY).length);
  await unfoldAll(page);
  for (const [site, words] of Object.entries(HISTORY)) await expect(entryOf(page, site)).toHaveText(words);
  return page;
}

export async function expectSettingsShown(lightkeeper: Lightkeeper): Promise<void> {
  const page = await lightkeeper.open('options.html');
  const section = (name: string): Locator => page.getByRole('region', { name, exact: true });
  await expect(section('Rules').getByRole('listitem')).toHaveText(RULES);
  await expect(section('Some settings were damaged')).toBeHidden();
  await unfoldAll(page);

  await expectLimits(section('Defaults'), ['0.5', '5', '0.25'], /12\.5\sof token/);
  await expect(section('Defaults').getByLabel('Durable transactions')).toHaveValue('3600');
  for (const [site, mode] of Object.entries(MODES)) {
    await expect(section('Sites').locator('summary', { hasText: `//${site}.` })).toContainText(mode);
  }
  await expectLimits(page.getByRole('group', { name: '//auto.' }), ['3', '20', '1'], /40\sof token/);
  await expect(page.getByRole('group', { name: '//staging.' })).toContainText('Last used on Staging');
  await expect(section('Networks')).toContainText(/Localnet.*Key hidden.*Staging.*127\.0\.0\.1/);
  await expect(section('Bundle guard').getByRole('checkbox')).toBeChecked();
  await expect(section('Bundle guard').getByLabel('Network')).toHaveValue('localnet');
  await expect(section('Bundle guard').getByLabel('Tip')).toHaveValue('0.00002');
  await page.close();
}

/** Into settings that have only the endpoints, as the file leaves out the one with a key. */
export async function expectImported(lightkeeper: Lightkeeper, file: string, whole: Settings): Promise<void> {
  await lightkeeper.updateSettings(({ endpoints: { localnet = [] } }) => ({
    ...DEFAULT_SETTINGS,
    endpoints: { localnet },
  }));
  const page = await lightkeeper.open('options.html');
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Import…' }).click();
  const buffer = Buffer.from(file);
  await (await chooser).setFiles({ name: 'settings.json', mimeType: 'application/json', buffer });
  await page.getByRole('button', { name: 'Replace settings' }).click();
  await expect(page.getByRole('alert')).toHaveText('The settings were imported.');
  expect(await lightkeeper.readSettings()).toEqual(whole);
}

async function expectLimits(scope: Locator, values: readonly string[], token: RegExp): Promise<void> {
  for (const [index, label] of ['Tolerance', 'Cap for swaps', 'Spending limit'].entries()) {
    await expect(scope.getByLabel(label)).toHaveValue(values[index] ?? '');
  }
  await expect(scope).toContainText(token);
}

async function unfoldAll(page: Page): Promise<void> {
  await page.locator('details').evaluateAll((folds) => folds.map((fold) => fold.setAttribute('open', '')));
}
