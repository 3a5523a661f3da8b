/** Makes every kind of setting on release 1.0's options page. The labels here are that release's. */
import { expect, type Locator, type Page } from '@playwright/test';
import type { Address } from '@solana/kit';
import { STRANGER } from '../localnet/fixtures.ts';
import { LIGHTHOUSE_ADDRESS } from '../localnet/index.ts';
import type { Subjects } from './subjects.ts';

type Plan = Subjects &
  Readonly<{
    /** The origin of the site with this name. */
    originOf(name: string): string;
    urls: Readonly<Record<'keyed' | 'staging' | 'engine', string>>;
  }>;

type Entries = Readonly<Record<string, string>>;

const SITES: Entries = { blocked: 'Block', off: 'Off', preview: 'Preview only', auto: 'Automatic' };

export async function chooseSettings(page: Page, plan: Plan): Promise<void> {
  await chooseNetworks(page, plan);
  await chooseDefaults(page, plan);
  await chooseSites(page, plan);
  for (const [Name, kind, entries] of rulesFor(plan)) {
    await page.getByRole('button', { name: 'New rule' }).click();
    const dialog = page.getByRole('dialog');
    const Site = plan.originOf('game');
    await fill(dialog, { Network: 'Localnet', 'Kind of rule': kind, Site, ...entries, Name });
    await expect(dialog.getByRole('status')).toContainText('Costs up to');
    await dialog.getByRole('button', { name: 'Save rule' }).click();
    await expect(dialog).toBeHidden();
  }
}

function rulesFor({ mint, feed, hero: Account }: Plan): [name: string, kind: string, Entries][] {
  const bounds = {
    'Lowest price': '140',
    'Highest price': '160.5',
    'Published in the last (seconds)': '3600',
  };
  return [
    ['Réserve', 'Balance', { Site: '', 'Keep at least': '2.5' }],
    ['Savings', 'Balance', { Of: 'A token', 'Mint address': mint, 'Keep at least': '100' }],
    ['Fair price', 'Price', { 'Pyth price account': feed, ...bounds }],
    ['Stay alive', 'Account data', { Account, Offset: '2', Type: 'u16', 'Must be': 'above', Value: '0' }],
    ['Small steps', 'Change', { Account, Offset: '4', Type: 'u32', 'Moves by at most': '1000' }],
    ['Same owner', 'Account info', { Account, Property: 'Owner program', Value: STRANGER }],
    ['Same armour', 'Data unchanged', { Account, Covers: 'range', Offset: '8', Length: '4' }],
    ['Same program', 'Program unchanged', { Program: LIGHTHOUSE_ADDRESS }],
    ['This century', 'Time', { 'Date and time': '2099-01-02T03:04' }],
    ['Be quick', 'Time after approval', { 'Within (seconds)': '45' }],
  ];
}

async function chooseNetworks(page: Page, { urls }: Plan): Promise<void> {
  const networks = section(page, 'Networks');
  await networks.locator('summary', { hasText: 'Localnet' }).click();
  const own = networks.getByRole('form', { name: 'Add an endpoint to Localnet' }).getByRole('textbox');
  await add(own, urls.keyed);
  await networks.getByLabel('Custom network', { exact: true }).fill('Staging');
  await add(networks.getByLabel('Its endpoint'), urls.staging);

  const bundle = section(page, 'Bundle guard');
  await enter(bundle.getByRole('textbox', { name: 'Jito endpoint' }), urls.engine);
  await expect(bundle.getByRole('checkbox')).toBeEnabled();
  await bundle.getByLabel('Network').selectOption('Localnet');
  await bundle.getByRole('checkbox').click();
  await enter(bundle.getByLabel('Tip'), '0.00002');
}

async function chooseDefaults(page: Page, { mint }: Plan): Promise<void> {
  const defaults = section(page, 'Defaults');
  await chooseLimits(defaults, mint, ['0.5', '5', '0.25', '12.5']);
  await defaults.getByLabel('Durable transactions').selectOption('1 hour');
}

async function chooseSites(page: Page, { originOf, mint }: Plan): Promise<void> {
  const sites = section(page, 'Sites');
  for (const [name, mode] of Object.entries(SITES)) {
    await sites.getByLabel('Its mode').selectOption(mode);
    await add(sites.getByLabel('Site', { exact: true }), originOf(name));
  }
  await sites.locator('summary', { hasText: 'auto.localhost' }).click();
  await chooseLimits(sites.getByRole('group', { name: originOf('auto') }), mint, ['3', '20', '1', '40']);
}

async function chooseLimits(
  scope: Locator,
  mint: Address,
  [tolerance, cap, sol, tokens]: readonly [string, string, string, string],
): Promise<void> {
  await enter(scope.getByLabel('Tolerance'), tolerance);
  await enter(scope.getByLabel('Cap for swaps'), cap);
  await enter(scope.getByLabel('Spending limit'), sol);
  await scope.getByRole('button', { name: 'Add a token' }).click();
  const dialog = scope.page().getByRole('dialog');
  await dialog.getByLabel('Network').selectOption('Localnet');
  await dialog.getByLabel('Most that one request').fill(tokens);
  await enter(dialog.getByLabel('Mint address'), mint);
  await expect(dialog).toBeHidden();
}

function section(page: Page, name: string): Locator {
  return page.getByRole('region', { name, exact: true });
}

async function enter(field: Locator, text: string): Promise<void> {
  await field.fill(text);
  await field.press('Enter');
}

/** A form that adds to a list is emptied once it has saved, along with anything typed meanwhile. */
async function add(field: Locator, text: string): Promise<void> {
  await enter(field, text);
  await expect(field).toBeEmpty();
}

async function fill(dialog: Locator, entries: Entries): Promise<void> {
  for (const [label, text] of Object.entries(entries)) {
    const field = dialog.getByLabel(label, { exact: true });
    const isMenu = await field.evaluate(({ tagName }) => tagName === 'SELECT');
    await (isMenu ? field.selectOption(text) : field.fill(text));
  }
}
