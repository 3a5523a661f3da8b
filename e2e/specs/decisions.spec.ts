import { expect, test } from '../harness/fixtures.ts';
import { expectLandedGuarded, REJECTION } from '../harness/outcomes.ts';
import { payment, stored } from '../harness/requests.ts';
import * as world from '../localnet/fixtures.ts';

const { SOL } = world;

const send = (page, decision) =>
  page.evaluate((text) => chrome.runtime.sendMessage(text), JSON.stringify(decision));

async function shown(lightkeeper, title = 'Guarded') {
  const review = await lightkeeper.nextReview();
  await expect(review.verdict(title)).toBeVisible();
  const [{ id, revision }] = await stored(lightkeeper, 'session', 'call:');
  return { review, approval: { type: 'approve', request: id, revision, acknowledged: true } };
}

/** Runs a script where Lightkeeper's relay runs, as a page that had broken out of its own world could. */
async function inRelay({ context, id }, page, expression) {
  const session = await context.newCDPSession(page);
  const worlds = [];
  session.on('Runtime.executionContextCreated', (event) => worlds.push(event.context));
  await session.send('Runtime.enable');
  const contextId = worlds.find(({ origin }) => origin.includes(id)).id;
  const { result } = await session.send('Runtime.evaluate', { expression, contextId, awaitPromise: true });
  return result.value;
}

test('a right decision counts only when it comes from the review page', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const signing = site.sign(payment(localnet, user));
  const { review, approval } = await shown(lightkeeper);
  const text = JSON.stringify(JSON.stringify(approval));
  expect(await inRelay(lightkeeper, site.page, `chrome.runtime.sendMessage(${text})`)).toBe(false);
  expect(await send(await lightkeeper.open('popup.html'), approval)).toBe(false);
  const listen = `new Promise((done) => {
    const port = chrome.runtime.connect({ name: 'screen' });
    port.onMessage.addListener(done);
    port.onDisconnect.addListener(() => done('closed'));
  })`;
  expect(await inRelay(lightkeeper, site.page, listen)).toBe('closed');
  expect(wallet.received).toEqual([]);

  send(review.page, approval).catch(() => 'the window closed first');
  expectLandedGuarded(world.sendWire(localnet, await signing));
});

test('a page can neither load the review nor reach the extension', async ({ lightkeeper, site }) => {
  const url = lightkeeper.url('review.html');
  expect(
    await site.page.evaluate(
      (src) =>
        fetch(src).then(
          () => 'read',
          () => 'refused',
        ),
      url,
    ),
  ).toBe('refused');
  expect(await site.page.evaluate(() => typeof globalThis.chrome?.runtime)).toBe('undefined');
});

test('an approval of an earlier revision, or of a danger unacknowledged, is not taken', async ({
  localnet,
  lightkeeper,
  site,
  user,
  wallet,
}) => {
  const signing = site.sign(payment(localnet, user, (999n * SOL) / 100n));
  const { review, approval } = await shown(lightkeeper, 'Dangerous');
  await expect(review.acknowledgement).toBeVisible();
  for (const wrong of [
    { acknowledged: false },
    { revision: approval.revision - 1 },
    { request: 'another' },
    { type: 'sign-unguarded', acknowledged: false },
    { type: 'continue' },
    { type: 'use-preview-only' },
    { type: 'set-tolerance', toleranceBps: 10_000 },
  ]) {
    expect(await send(review.page, { ...approval, ...wrong }), JSON.stringify(wrong)).toBe(false);
  }
  await review.reject();
  await expect(signing).rejects.toMatchObject(REJECTION);
  expect(wallet.received).toEqual([]);
});
