import { expectAccessible } from '../harness/accessibility.ts';
import { test as base, expect } from '../harness/fixtures.ts';
import { useList } from '../harness/phishing.ts';
import { activityOf, payment } from '../harness/requests.ts';
import { Site } from '../harness/site.ts';
import { SOL } from '../localnet/fixtures.ts';

const MESSAGE = new TextEncoder().encode('Welcome');
const OVERRULE = 'The list is wrong: stop warning about this site';
const SMALL = SOL / 100n;

const test = base.extend({
  /** Its `answer` may be replaced. */
  async list({ serve }, use) {
    const list = { requests: [], answer: (response) => response.end('["drainer.localhost"]') };
    const { origin } = await serve({
      '/list.json': ({ url, headers }, response) => {
        list.requests.push({ url, cookie: headers.cookie, referer: headers.referer });
        list.answer(response);
      },
    });
    await use(Object.assign(list, { url: `${origin}/list.json` }));
  },
  visit: ({ context, serve }, use) =>
    use(async (host) => {
      const [{ port }, page] = await Promise.all([serve(), context.newPage()]);
      await page.goto(`http://${host}:${port}`);
      return new Site(page, `http://${host}:${port}`);
    }),
});

test('the first run offers the lists, and none is on', async ({ lightkeeper }) => {
  const page = await lightkeeper.open('welcome.html');
  for (const name of ['Scam Sniffer', 'MetaMask', 'PhishDestroy'])
    await expect(page.getByRole('checkbox', { name })).not.toBeChecked();
  expect(await page.evaluate(() => Promise.all([chrome.alarms.getAll(), indexedDB.databases()]))).toEqual([
    [],
    [],
  ]);
});

test('a transaction from a listed site is red and never automatic, until the user overrules the list', async ({
  lightkeeper,
  localnet,
  list,
  user,
  visit,
}) => {
  await useList(lightkeeper.backstage, list.url);
  const site = await visit('claim.drainer.localhost');
  await lightkeeper.setMode(site.origin, 'automatic');
  await lightkeeper.stopWorker();
  const signing = site.sign(payment(localnet, user, SMALL));
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText('Known phishing site. drainer.localhost is on the list');
  await expect(review.button('Approve')).toBeDisabled();
  await expect(review.button(OVERRULE)).toBeDisabled();
  await review.acknowledge();
  await review.button(OVERRULE).click();
  await expect(review.verdict('Guarded')).toBeVisible();
  await review.approve();
  await signing;
  await site.signMessage(MESSAGE);
  expect(list.requests).toEqual([{ url: '/list.json' }]);

  const options = await lightkeeper.open('options.html');
  await options.getByRole('button', { name: `Warn again about ${site.origin}` }).click();
  await expect(options.getByText('is never treated as listed')).toBeHidden();
  site.signMessage(MESSAGE);
  await expect((await lightkeeper.nextReview()).body).toContainText('Known phishing site');
});

test('a message or a sign-in from a listed site waits behind a warning, and any other passes', async ({
  lightkeeper,
  list,
  visit,
  wallet,
}) => {
  await useList(lightkeeper.backstage, list.url);
  const site = await visit('dr\u0430iner.localhost');
  const refused = site.signMessage(MESSAGE);
  const warning = await lightkeeper.nextReview();
  await expect(warning.body).toContainText('Spelt like a known phishing site. drainer.localhost');
  await expect(warning.button('Sign anyway')).toBeDisabled();
  await expectAccessible(warning.page);
  await warning.reject();
  await expect(refused).rejects.toMatchObject({ code: 4001 });
  expect(wallet.calls).toEqual([]);

  const allowed = site.signIn({});
  const again = await lightkeeper.nextReview();
  await again.acknowledge();
  await again.decide('Sign anyway');
  await allowed;
  await (await visit('honest.localhost')).signMessage(MESSAGE);
  expect(wallet.calls).toMatchObject([{ method: 'signIn' }, { method: 'signMessage' }]);
  expect(await activityOf(lightkeeper)).toHaveLength(1);
});

test('a tab that was open before a list was turned on is checked once the user returns to it', async ({
  lightkeeper,
  list,
  visit,
}) => {
  const site = await visit('drainer.localhost');
  await site.signMessage(MESSAGE);
  await useList(lightkeeper.backstage, list.url);
  // Under Playwright every page has the focus all the time.
  await site.page.evaluate(() => dispatchEvent(new Event('focus')));
  await site.page.waitForTimeout(500);
  site.signMessage(MESSAGE);
  await expect((await lightkeeper.nextReview()).body).toContainText('Known phishing site');
});

test('the settings show a failed download, and the last good list works while the next one hangs', async ({
  lightkeeper,
  localnet,
  list,
  user,
  visit,
}) => {
  const page = await lightkeeper.open('options.html');
  const section = page.getByRole('region', { name: 'Phishing lists' });
  await section.getByLabel('URL of another list').fill(list.url);
  await section.getByRole('button', { name: 'Add list' }).click();
  await expect(section).toContainText('1 site, downloaded just now.');

  list.answer = (response) => response.end('["other.localhost", "cut');
  await section.getByRole('button', { name: 'Update now' }).click();
  await expect(section).toContainText('It is malformed, or was cut short. Still in use: 1 site');
  await section.getByLabel('Listed by mistake').fill('app.example');
  await section.getByRole('button', { name: 'Overrule' }).click();
  await expect(section).toContainText('https://app.example is never treated as listed');
  await expectAccessible(page);

  list.answer = (response) => response.write('[');
  await section.getByRole('button', { name: 'Update now' }).click();
  await expect(section).toContainText('Downloading…');
  const site = await visit('drainer.localhost');
  site.sign(payment(localnet, user, SMALL));
  const review = await lightkeeper.nextReview();
  await expect(review.body).toContainText('Known phishing site');
  await review.reject();

  await section.getByRole('checkbox', { name: 'Your own list' }).click();
  await expect(section).not.toContainText('Your own list');
  await site.signMessage(MESSAGE);
});
