import { keccak_256 } from '@noble/hashes/sha3.js';
import { play } from '../dapp/play.ts';
import { encodePriceUpdate, FEED_ID, PYTH_RECEIVER } from '../dapp/price-update.ts';
import { startDapp } from '../dapp/server.ts';
import { expect, test } from '../harness/fixtures.ts';
import { payment } from '../harness/requests.ts';
import { createMint, putAccount, randomAddress, TOKEN_PROGRAM_ADDRESS } from '../localnet/fixtures.ts';
import { LIGHTHOUSE_ADDRESS } from '../localnet/index.ts';
import { kitView } from '../mainnet/kit-view.ts';

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const DATA = Buffer.from('0100640000000000aabbccdd', 'hex');
const stranger = (localnet, address) =>
  putAccount(localnet, { address, owner: TOKEN_PROGRAM_ADDRESS, data: DATA });

async function fill(dialog, entries) {
  for (const [label, text] of Object.entries(entries)) {
    const field = dialog.getByLabel(label, { exact: true });
    if (await field.evaluate(({ tagName }) => tagName === 'SELECT')) await field.selectOption(text);
    else await field.fill(text);
  }
}

async function newRule(page, kind, entries) {
  await page.getByRole('button', { name: 'New rule' }).click();
  const dialog = page.getByRole('dialog');
  await fill(dialog, { Network: 'Localnet', 'Kind of rule': kind, ...entries });
  return dialog;
}

async function save(dialog, name = 'Save rule') {
  await dialog.getByRole('button', { name }).click();
  await expect(dialog).toBeHidden();
}

test('every kind of rule is made in its form, shows its cost, and is the same after an edit', async ({
  lightkeeper,
  localnet,
}) => {
  test.slow();
  const account = stranger(localnet);
  const mint = await createMint(localnet, { decimals: 2 });
  const { unixTimestamp, slot } = localnet.svm.getClock();
  const feed = putAccount(localnet, {
    owner: PYTH_RECEIVER,
    data: encodePriceUpdate(150n, unixTimestamp, slot),
  });
  const info = (Property, more, comparison) => [
    'Account info',
    { Account: account, Property, ...more },
    { kind: 'info', account, comparison },
  ];
  const data = (entries, offset, comparison) => [
    'Account data',
    { Account: account, ...entries },
    { kind: 'data', account, offset, comparison },
  ];
  const cases = [
    ['Balance', { 'Keep at least': '2,5 SOL' }, { kind: 'balance', token: null, atLeast: '2500000000' }],
    [
      'Balance',
      { Of: 'A token', 'Mint address': mint.address, 'Keep at least': '100' },
      { token: { mint: mint.address, program: mint.program }, atLeast: '10000' },
    ],
    [
      'Price',
      { 'Pyth price account': feed, 'Lowest price': '$140', 'Highest price': '160,5' },
      {
        account: feed,
        feedId: hex(FEED_ID),
        exponent: -8,
        min: '14000000000',
        max: '16050000000',
        maxAgeSeconds: 60,
      },
    ],
    data({ Offset: '2', Type: 'u16', 'Must be': 'above', Value: '0' }, 2, {
      type: 'u16',
      operator: '>',
      value: '0',
    }),
    data({ Type: 'bool' }, 0, { type: 'bool', operator: '==', value: true }),
    data({ Offset: '0x8', Type: 'bytes', Value: '0xAA BB' }, 8, {
      type: 'bytes',
      operator: '==',
      value: 'aabb',
    }),
    [
      'Change',
      { Account: account, Offset: '2', Type: 'u32', 'Moves by at most': '1,000' },
      { kind: 'change', offset: 2, type: 'u32', atMost: '1000' },
    ],
    info(
      'Owner program',
      { Value: 'token' },
      { field: 'owner', operator: '==', value: TOKEN_PROGRAM_ADDRESS },
    ),
    info(
      'Balance',
      { 'Must be': 'below', Value: '0.5' },
      { field: 'lamports', operator: '<', value: '500000000' },
    ),
    info('Writable in the transaction', { 'Must be': 'No' }, { field: 'writable', value: false }),
    [
      'Data unchanged',
      { Account: account },
      { offset: 0, length: 12, whole: true, hash: hex(keccak_256(DATA)) },
    ],
    [
      'Data unchanged',
      { Account: account, Covers: 'range', Offset: '8', Length: '4' },
      { offset: 8, length: 4, whole: false, hash: hex(keccak_256(DATA.subarray(8))) },
    ],
    ['Program unchanged', { Program: LIGHTHOUSE_ADDRESS }, { kind: 'program', program: LIGHTHOUSE_ADDRESS }],
    [
      'Time',
      { 'Date and time': '2099-01-02T03:04' },
      { field: 'unixTimestamp', when: 'before', value: String(new Date('2099-01-02T03:04') / 1000) },
    ],
    [
      'Time',
      { Only: 'After', 'Measured as': 'A slot', Slot: '5' },
      { field: 'slot', when: 'after', value: '5' },
    ],
    ['Time after approval', { 'Within (seconds)': '45' }, { kind: 'deadline', seconds: 45 }],
  ];
  const page = await lightkeeper.open('options.html');
  for (const [index, [kind, entries]] of cases.entries()) {
    const dialog = await newRule(page, kind, { ...entries, Name: `Rule ${index}` });
    await expect(dialog.getByRole('status')).toContainText(/Costs up to [1-9]\d+ bytes/);
    await save(dialog);
  }
  const { rules } = await lightkeeper.readSettings();
  expect(rules).toMatchObject(
    cases.map(([, , condition]) => ({ site: null, network: 'localnet', condition })),
  );

  await expect(page.locator('#rules .tag').first()).toHaveText('Holds');
  for (const { name } of rules) {
    await page.getByRole('button', { name: `Edit ${name}`, exact: true }).click();
    await save(page.getByRole('dialog'));
  }
  expect((await lightkeeper.readSettings()).rules).toEqual(rules);
});

test('a rule that cannot work is refused at its field, and a false one is saved only knowingly', async ({
  lightkeeper,
  localnet,
}) => {
  const account = stranger(localnet);
  const page = await lightkeeper.open('options.html');
  const dialog = await newRule(page, 'Account data', {});
  for (const [entries, label, reason] of [
    [{ Account: randomAddress(), Value: '1' }, 'Account', 'no account at this address on Localnet'],
    [{ Account: account, Value: '256' }, 'Value', 'Enter at most 255.'],
    [{ Value: '7', Offset: '12' }, 'Offset', 'has 12 bytes of data, and this needs 13'],
    [{ 'Kind of rule': 'Price' }, 'Pyth price account', 'not a Pyth price account'],
    [{ 'Kind of rule': 'Program unchanged' }, 'Program', 'not a program'],
    [{ 'Kind of rule': 'Account data', Offset: '0', Site: 'my site' }, 'Site', 'not a web address'],
  ]) {
    await fill(dialog, entries);
    await dialog.getByRole('button', { name: /^Save/ }).click();
    await expect(dialog.getByRole('alert')).toContainText(reason);
    await expect(dialog.getByLabel(label, { exact: true })).toBeFocused();
  }
  expect((await lightkeeper.readSettings()).rules).toEqual([]);

  await fill(dialog, { Site: 'app.example' });
  await expect(dialog.getByRole('status')).toContainText(/Now: 1 .*Already false/);
  await save(dialog, 'Save anyway');
  await expect(page.locator('#rules li')).toContainText(/app\.example.*Already false/);
  await page.getByRole('button', { name: 'Delete Account data' }).click();
  await save(dialog, 'Delete');
  await expect.poll(async () => (await lightkeeper.readSettings()).rules).toEqual([]);
});

test('renaming a rule does not move it on to data that has changed since', async ({
  lightkeeper,
  localnet,
}) => {
  const address = stranger(localnet);
  const page = await lightkeeper.open('options.html');
  await save(await newRule(page, 'Data unchanged', { Account: address }));
  putAccount(localnet, { address, owner: TOKEN_PROGRAM_ADDRESS, data: Buffer.alloc(12) });
  await page.getByRole('button', { name: 'Edit Data unchanged' }).click();
  await fill(page.getByRole('dialog'), { Name: 'Renamed' });
  await save(page.getByRole('dialog'), 'Save anyway');
  expect((await lightkeeper.readSettings()).rules).toMatchObject([
    { name: 'Renamed', condition: { hash: hex(keccak_256(DATA)) } },
  ]);
});

const SCENES = {
  'A game': {
    account: 'hero',
    twist: 'Wake the dragon',
    async choose(page) {
      await page.locator('[data-offset="8"]').dragTo(page.locator('[data-offset="9"]'));
      await page.getByRole('button', { name: 'Make a rule from As u16' }).click();
      await expect(page.getByRole('dialog').getByLabel('Value')).toHaveValue('100');
    },
    entries: { 'Must be': 'above', Value: '0' },
    listed: /is above 0.*Now: 100/,
  },
  'Trade at a price': {
    account: 'feed',
    twist: 'Move the price',
    choose: (page) => page.getByRole('button', { name: 'Make a rule from Price' }).click(),
    entries: {},
    listed: /between 142\.5 and 157\.5.*Now: 150/,
  },
};

for (const [title, { account, twist, choose, entries, listed }] of Object.entries(SCENES)) {
  test(`in “${title}”, a rule made in the inspector stops the transaction`, async ({
    lightkeeper,
    localnet,
    page,
    user,
  }) => {
    const dapp = await startDapp(localnet, user.address);
    try {
      const inspector = await lightkeeper.open(
        `inspector.html?network=localnet&address=${dapp.world[account]}&site=${dapp.origin}`,
      );
      await choose(inspector);
      await fill(inspector.getByRole('dialog'), entries);
      await save(inspector.getByRole('dialog'));
      expect((await lightkeeper.readSettings()).rules).toMatchObject([
        { site: dapp.origin, network: 'localnet' },
      ]);

      await page.goto(dapp.origin);
      await page.getByLabel(twist).check();
      const outcome = await play(page, title, async () => {
        const review = await lightkeeper.nextReview();
        await expect(review.page.getByRole('list', { name: 'Your rules' })).toContainText(listed);
        await review.approve();
      });
      expect(outcome).toContain('Stopped by the guard');
    } finally {
      await dapp.close();
    }
  });
}

test('the time spent reading a review is not taken from a deadline', async ({
  lightkeeper,
  localnet,
  site,
  user,
}) => {
  const rule = {
    id: 'a',
    name: 'Soon',
    site: null,
    network: 'localnet',
    condition: { kind: 'deadline', seconds: 100 },
  };
  await lightkeeper.updateSettings((settings) => ({ ...settings, rules: [rule] }));
  const signing = site.sign(payment(localnet, user));
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText('within 100 seconds of your approval');
  const previewedBy = localnet.svm.getClock().unixTimestamp;
  await review.page.waitForTimeout(3_000);
  await review.approve();
  const { data } = kitView(await signing, {}).instructions.at(-1);
  expect(Buffer.from(data).readBigInt64LE(3)).toBeGreaterThan(previewedBy + 101n);
});
