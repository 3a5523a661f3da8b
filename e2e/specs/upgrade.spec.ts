import { readFileSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, expectStopped, REJECTION } from '../harness/outcomes.ts';
import { payment, stored } from '../harness/requests.ts';
import { Site } from '../harness/site.ts';
import { until } from '../harness/until.ts';
import { patchAccount, SOL, sendWire } from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';
import { build, pay } from '../review-scenes.ts';
import { chooseSettings } from '../upgrade/choose-settings.ts';
import { leaveInFlight, makeHistory } from '../upgrade/make-history.ts';
import { buildRelease, hasRelease, NO_RELEASE, upgrade } from '../upgrade/release.ts';
import { entryOf, expectHistoryShown, expectImported, expectSettingsShown } from '../upgrade/shown.ts';
import { makeSubjects } from '../upgrade/subjects.ts';

/** Each file in `stored/` is the whole of a 1.0 build's `storage.local`, or a file that it exported. */
const fixture = (name) => new URL(`stored/${name}`, import.meta.url);

/** The nodes that it names are gone, and their ports may be anyone's by now. */
const recorded = (name, { url }) =>
  readFileSync(fixture(name), 'utf8').replaceAll(/127\.0\.0\.1:\d+/g, new URL(url).host);

const store = ({ backstage }, text) =>
  backstage.evaluate((json) => chrome.storage.local.set(JSON.parse(json)), text);

test('the activity that release 1.0 stored opens whole, beside a new entry', async ({
  lightkeeper,
  localnet,
  site,
  user,
}) => {
  await store(lightkeeper, recorded('release-1.0.json', localnet));
  await lightkeeper.useLocalnet(localnet.url);
  await lightkeeper.stopWorker();
  const stage = { localnet, user };
  const paying = site.signAndSend(build(stage, pay(stage, SOL)));
  await lightkeeper.approve();
  await paying;

  const page = await lightkeeper.open('activity.html');
  await expect(page.getByRole('article')).toHaveCount(6);
  for (const summary of await page.locator('summary').all()) await summary.click();
  await expect(page.getByRole('article').filter({ hasText: 'swap.example' })).toHaveText([
    /Will fail.*You rejected it.*at most 0\.001005\sSOL.*your wallet holds at least 8\.448975\sSOL/,
    /Guarded.*Stopped by the guard.*Actual5\.94998\sSOL.*get at least 222\.75\sUSDC.*keeps its owner.*Signature/,
    /Guarded · 2 transactions.*Landed.*at most 0\.101005\sSOL.*at most 0\.201005\sSOL/,
    /Not guarded.*Landed.*−1\sSOL.*Not enforced.*Nothing was guaranteed/,
    /Guarded.*Landed.*at most 0\.251005\sSOL.*your wallet holds at least 9\.748995\sSOL/,
  ]);
});

test('a recorded profile of release 1.0 opens whole, and its export imports', async ({
  lightkeeper,
  localnet,
}) => {
  const profile = recorded('profile-1.0.json', localnet);
  await store(lightkeeper, profile);
  await lightkeeper.stopWorker();
  await expectSettingsShown(lightkeeper);
  await expectHistoryShown(lightkeeper);
  await expectImported(lightkeeper, recorded('exported-1.0.json', localnet), JSON.parse(profile).settings);
});

test.describe('a real profile of release 1.0', () => {
  const folder = join(tmpdir(), `lightkeeper-upgrade-${process.pid}`);
  test.use({ ownBrowser: { extension: folder }, localnetOptions: { jito: true } });
  test.beforeAll(async () => {
    if (!hasRelease()) console.log(NO_RELEASE);
    test.skip(!hasRelease(), NO_RELEASE);
    await buildRelease(folder, 'chrome');
  });
  test.afterAll(() => rm(folder, { recursive: true, force: true }));

  test('is whole and at work after the upgrade', async ({
    lightkeeper: old,
    localnet,
    page,
    serve,
    user,
    wallet,
  }) => {
    test.slow();
    const [staging, { port }, subjects] = await Promise.all([
      startLocalnet(),
      serve(),
      makeSubjects(localnet, user.address),
    ]);
    const originOf = (name) => `http://${name}.localhost:${port}`;
    const visit = (name) => page.goto(originOf(name)).then(() => new Site(page, originOf(name)));
    const urls = { keyed: `${localnet.url}/?api-key=s3cret`, staging: staging.url, engine: localnet.url };
    const versionOf = ({ backstage }) => backstage.evaluate(() => chrome.runtime.getManifest().version);

    expect(await versionOf(old)).toBe('1.0.0');
    // A tab that the welcome page has covered gets a frame a second, and every click waits for two.
    await until('the welcome page', () =>
      old.context.pages().some((tab) => tab.url().endsWith('/welcome.html')),
    );
    const options = await old.open('options.html');
    await chooseSettings(options, { ...subjects, originOf, urls });
    const setting = { lightkeeper: old, localnet, staging, wallet, visit };
    await makeHistory(setting).finally(() => staging.close());
    const inFlight = await leaveInFlight(setting);
    await options.bringToFront();
    const download = options.waitForEvent('download');
    await options.getByRole('button', { name: 'Export', exact: true }).click();
    const exported = await readFile(await (await download).path(), 'utf8');
    const before = await old.backstage.evaluate(() => chrome.storage.local.get(null));
    if (process.env.LIGHTKEEPER_RECORD) {
      await writeFile(fixture('profile-1.0.json'), JSON.stringify(before));
      await writeFile(fixture('exported-1.0.json'), exported);
    }

    const lightkeeper = await upgrade(old, folder);
    expect(await versionOf(lightkeeper)).not.toBe('1.0.0');
    await expectSettingsShown(lightkeeper);
    expect(await lightkeeper.readSettings()).toEqual(before.settings);
    const activity = await expectHistoryShown(lightkeeper);

    await test.step('a new request is reviewed beside what is in flight', async () => {
      const stage = { localnet, user: wallet.accounts[1] };
      (await visit('new')).sign(build(stage, pay(stage, SOL)), { account: stage.user.address });
      const review = await lightkeeper.nextReview();
      await expect(review.verdict('Guarded')).toBeVisible();
      await expect(review.body).toContainText('If this one lands first, the guard stops that one.');
      await expect(review.body).toContainText(/You lose at most 1\.001005\sSOL/);
      await review.reject();
    });

    await test.step('what was in flight is followed to its outcome', async () => {
      await expect(activity.getByText('Pending', { exact: true })).toHaveCount(3);
      expectLandedGuarded(sendWire(localnet, inFlight.payment));
      inFlight.turnSwap();
      expectStopped(sendWire(localnet, inFlight.swap));
      localnet.expireBlockhashes();
      expectLandedGuarded(sendWire(localnet, inFlight.durable));
      await expect(entryOf(activity, 'paying')).toContainText('Landed');
      await expect(entryOf(activity, 'durable')).toContainText('Landed');
      await expect(entryOf(activity, 'swapping')).toContainText(
        /Stopped by the guard.*Only the network fee.*at most 1\.5075\sSOL leaves.*Actual4\.5\sSOL/,
      );
      expect(await stored(lightkeeper, 'local', 'flight.1:')).toEqual([]);
    });

    await test.step('the modes apply, and automatic mode remembers the 0.6 of its 1 SOL', async () => {
      const small = () => payment(localnet, user, SOL / 4n);
      await expect((await visit('blocked')).sign(small())).rejects.toMatchObject(REJECTION);
      const untouched = small();
      expect(await (await visit('off')).sign(untouched)).toHaveLength(untouched.length);
      const auto = await visit('auto');
      expectLandedGuarded(sendWire(localnet, await auto.sign(small())));
      const overTheLimit = auto.sign(small());
      await lightkeeper.reject();
      await expect(overTheLimit).rejects.toMatchObject(REJECTION);
    });

    await test.step('the rules are enforced', async () => {
      const signing = (await visit('game')).sign(payment(localnet, user));
      const review = await lightkeeper.nextReview();
      const rules = review.page.getByRole('list', { name: 'Your rules' });
      await expect(rules.getByText('Holds', { exact: true })).toHaveCount(10);
      await review.approve();
      const signed = await signing;
      patchAccount(localnet, subjects.hero, 2, [0, 0]);
      expectStopped(sendWire(localnet, signed));
      await expect(entryOf(activity, 'game')).toContainText(/offset 2 .* is above 0.*One of your own rules/);
    });

    await expectImported(lightkeeper, exported, before.settings);
  });
});
