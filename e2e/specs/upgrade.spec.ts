import { readFileSync } from 'node:fs';
import { expect, test } from '../harness/fixtures.ts';
import { SOL } from '../localnet/fixtures.ts';
import { build, pay } from '../review-scenes.ts';

/** The whole of `storage.local`, taken from a build of release 1.0 after five requests on localnet. */
const STORED = readFileSync(new URL('stored/release-1.0.json', import.meta.url), 'utf8');

test('the activity that release 1.0 stored opens whole, beside a new entry', async ({
  lightkeeper,
  localnet,
  site,
  user,
}) => {
  await lightkeeper.backstage.evaluate((text) => chrome.storage.local.set(JSON.parse(text)), STORED);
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
