import { expect, test } from '../harness/fixtures.ts';
import { SOL, sendWire } from '../localnet/fixtures.ts';
import { build, pay, payByProgram, swap } from '../review-scenes.ts';
import { WALLET_NAME } from '../wallet/protocol.ts';

/** Opened as a tab, it is about the web tab that was used last. */
async function openPopup(lightkeeper, site) {
  const popup = await lightkeeper.open('popup.html');
  await expect(popup.getByRole('heading', { level: 1 })).toHaveText(site.origin);
  const saved = async () => (await lightkeeper.readSettings()).sites[site.origin];
  return {
    popup,
    saved,
    async choose(name) {
      await popup.getByRole('radio', { name, exact: true }).check();
      await expect.poll(saved).toMatchObject({ mode: name.toLowerCase().replace(' ', '-') });
    },
    async type(label, text) {
      await popup.getByLabel(label).fill(text);
      await popup.getByLabel(label).press('Enter');
    },
  };
}

test('the popup names the site that was used last, and its wallets', async ({
  lightkeeper,
  site,
  openSite,
}) => {
  await openSite();
  await site.page.bringToFront();
  const { popup, choose } = await openPopup(lightkeeper, site);
  const wallet = popup.getByRole('listitem').filter({ hasText: WALLET_NAME });
  await expect(popup.getByRole('radio', { name: 'Review', exact: true })).toBeChecked();
  await expect(wallet).toHaveText(`${WALLET_NAME}Protected`);
  await choose('Off');
  await expect(wallet).toHaveText(`${WALLET_NAME}Not protected`);
});

test('the popup warns of a wallet that it cannot see, and says whether a request has come through', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  await site.page.evaluate(() => localStorage.setItem('walletName', '"Ledger"'));
  const { popup } = await openPopup(lightkeeper, site);
  await expect(popup.getByText('This site may use Ledger.')).toBeVisible();
  await expect(popup.getByText('No request from this site has passed through')).toBeVisible();
  const signing = site.sign(build({ localnet, user }, pay({ localnet, user }, SOL)));
  await lightkeeper.approve();
  await signing;
  await expect(
    popup.getByText('A request from this site passed through Lightkeeper just now.'),
  ).toBeVisible();
});

test('with no website open, the popup offers no mode', async ({ lightkeeper }) => {
  const popup = await lightkeeper.open('popup.html');
  await expect(popup.getByRole('heading', { name: 'No website here' })).toBeVisible();
  await expect(popup.getByRole('radio')).toHaveCount(0);
});

test('each mode applies to the next request, without a reload', async ({
  localnet,
  user,
  site,
  lightkeeper,
  wallet,
}) => {
  const { choose } = await openPopup(lightkeeper, site);
  const payment = () => build({ localnet, user }, payByProgram({ localnet, user }, SOL / 100n));

  await choose('Off');
  const unseen = payment();
  await site.signAndSend(unseen);
  expect(wallet.received).toEqual([unseen]);

  await choose('Block');
  await expect(site.sign(payment())).rejects.toMatchObject({ code: 4001 });
  expect(wallet.received).toHaveLength(1);

  await choose('Automatic');
  const small = payment();
  await site.signAndSend(small);
  expect(wallet.received[1].length).toBeGreaterThan(small.length);
  expect(lightkeeper.openReviews()).toEqual([]);

  await choose('Preview only');
  const previewed = payment();
  const sent = site.signAndSend(previewed);
  const review = await lightkeeper.nextReview();
  await expect(review.verdict('Not guarded')).toBeVisible();
  await review.signWithoutGuard();
  await sent;
  expect(wallet.received[2]).toEqual(previewed);

  await choose('Review');
  const reviewed = payment();
  const approved = site.signAndSend(reviewed);
  await lightkeeper.approve();
  await approved;
  expect(wallet.received[3].length).toBeGreaterThan(reviewed.length);
});

test('a mode belongs to the exact origin', async ({ localnet, user, site, openSite, lightkeeper }) => {
  await (await openPopup(lightkeeper, site)).choose('Off');
  const neighbour = await openSite();
  neighbour.sign(build({ localnet, user }, pay({ localnet, user }, SOL)));
  await expect((await lightkeeper.nextReview()).verdict('Guarded')).toBeVisible();
});

test('typed limits take either decimal mark, and a wrong one changes nothing', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const { popup, saved, type } = await openPopup(lightkeeper, site);
  await type('Tolerance', ' 0,5 % ');
  await type('Cap for swaps', '7.25');
  await type('Spending limit', '2 SOL');
  const limits = { toleranceBps: 50, toleranceCapBps: 725, limitLamports: '2000000000' };
  await expect.poll(saved).toEqual(limits);

  await type('Tolerance', 'lots');
  await expect(popup.getByLabel('Tolerance')).toHaveAccessibleDescription(/“lots” is not a number/);
  expect(await saved()).toEqual(limits);

  site.sign((await swap({ localnet, user })).transaction);
  await expect((await lightkeeper.nextReview()).body).toContainText('at most 1.5075 SOL');
});

test('automatic mode asks above the spending limit that the popup set', async ({
  localnet,
  user,
  site,
  lightkeeper,
}) => {
  const { choose, type, saved } = await openPopup(lightkeeper, site);
  await choose('Automatic');
  await type('Spending limit', '2');
  await expect.poll(saved).toMatchObject({ limitLamports: '2000000000' });
  const stage = { localnet, user };
  await site.signAndSend(build(stage, pay(stage, SOL)));
  site.sign(build(stage, pay(stage, 3n * SOL)));
  await expect((await lightkeeper.nextReview()).body).toContainText(
    'Automatic mode leaves this request to you',
  );
});

test('a trip is explained in the popup and the activity, which can be cleared', async ({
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
  expect(sendWire(localnet, guarded).err).not.toBeNull();

  const { popup } = await openPopup(lightkeeper, site);
  const activity = await lightkeeper.open('activity.html');
  for (const page of [popup, activity]) {
    await expect(page.getByRole('main')).toContainText('Stopped by the guard');
    await expect(page.getByRole('main')).toContainText(
      /Expected.*1\.515 SOL leaving.*Actual.*9\.5 SOL leaving.*What to do/,
    );
  }
  await activity.getByText('What was previewed and guaranteed').click();
  await expect(activity.getByRole('article')).toContainText('You lose at most 1.516005 SOL');

  await activity.getByRole('button', { name: 'Clear activity' }).click();
  await activity.getByRole('button', { name: 'Clear for good?' }).click();
  await expect(activity.getByRole('article')).toHaveCount(0);
  await expect(popup.getByRole('list', { name: 'Recent activity' })).toHaveCount(0);
});

test('the first-run page names the RPC host, and never an API key', async ({ lightkeeper }) => {
  const endpoints = { mainnet: ['https://rpc.example/?api-key=SECRET'] };
  await lightkeeper.updateSettings((settings) => ({ ...settings, endpoints }));
  const main = (await lightkeeper.open('welcome.html')).getByRole('main');
  await expect(main).toContainText('rpc.example, or if that fails,');
  await expect(main).toContainText('Lightkeeper did not open first, reject it');
  await expect(main).not.toContainText('SECRET');
});
