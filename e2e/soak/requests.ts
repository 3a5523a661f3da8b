import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { getBase58Decoder, type KeyPairSigner } from '@solana/kit';
import { withSite } from '../../src/settings/sites.ts';
import type { Lightkeeper } from '../harness/lightkeeper.ts';
import { payment } from '../harness/requests.ts';
import type { Site } from '../harness/site.ts';
import { until } from '../harness/until.ts';
import { fund, SOL, sendWire } from '../localnet/fixtures.ts';
import { LIGHTHOUSE_ADDRESS, type Localnet } from '../localnet/index.ts';
import type { TestWallet } from '../wallet/host.ts';

export type Rig = Readonly<{
  lightkeeper: Lightkeeper;
  localnet: Localnet;
  wallet: TestWallet;
  /** One site in review mode, and one that is put in automatic mode. */
  reviewed: Site;
  automatic: Site;
}>;

export type Tally = Record<'automatic' | 'approved' | 'rejected' | 'stops', number>;

type Way = 'automatic' | 'approved' | 'rejected';

/** About as long as a request takes from start to end, so that a stop can fall anywhere in it. */
const SPAN_MS: Record<Way, number> = { automatic: 150, approved: 1_800, rejected: 900 };
const LOST_AFTER_MS = 60_000;

/** Throws as soon as a request is lost, reaches the wallet twice or against a rejection, or is signed unguarded. */
export async function soak(rig: Rig, count: number, seed: string, stopChance: number): Promise<Tally> {
  const { lightkeeper, localnet, wallet, automatic } = rig;
  const [user] = wallet.accounts;
  fund(localnet, user.address, BigInt(count) * SOL);
  await lightkeeper.updateSettings((settings) =>
    withSite(settings, automatic.origin, { mode: 'automatic', limitLamports: `${1_000n * SOL}` }),
  );
  const tally: Tally = { automatic: 0, approved: 0, rejected: 0, stops: 0 };
  const before = wallet.received.length;
  for (let index = 0; index < count; index++) {
    const [kind = 0, action = 0, stop = 0, moment = 0] = chances(`${seed} ${index}`);
    const way = kind < 0.6 ? 'automatic' : kind < 0.85 ? 'approved' : 'rejected';
    const stops = stop < stopChance;
    const stopping = stops && sleep(moment * SPAN_MS[way]).then(() => lightkeeper.stopWorker());
    const what = `request ${index} of seed ${seed} (${way})`;
    await inTime(what, Promise.all([request(rig, user, way, action < 0.5), stopping]));
    tally[way]++;
    if (stops) tally.stops++;
    assert.equal(
      wallet.received.length - before,
      tally.automatic + tally.approved,
      `Wallet prompts after ${what}`,
    );
  }
  await until('the last review to close', () => lightkeeper.openReviews().length === 0);
  return tally;
}

async function request(rig: Rig, user: KeyPairSigner, way: Way, walletSends: boolean): Promise<void> {
  const { lightkeeper, localnet } = rig;
  const site = way === 'automatic' ? rig.automatic : rig.reviewed;
  const transaction = payment(localnet, user, SOL / 100n);
  const answer = walletSends ? site.signAndSend(transaction) : site.sign(transaction);
  if (way !== 'automatic') await decide(lightkeeper, way === 'approved' ? 'Approve' : 'Reject', answer);
  if (way === 'rejected') return assert.rejects(answer, { code: 4001, message: /^User rejected/ });
  const bytes = await answer;
  const result = walletSends
    ? localnet.chain.landed(getBase58Decoder().decode(bytes))
    : sendWire(localnet, bytes);
  assert.equal(result?.err, null);
  assert.equal(result.logs.at(-1), `Program ${LIGHTHOUSE_ADDRESS} success`);
}

/** Presses again only in another window: a worker stopped while it opens one leaves a stray, which the next closes. */
async function decide(lightkeeper: Lightkeeper, button: string, answer: Promise<unknown>): Promise<void> {
  let settled = false;
  const settle = (): void => {
    settled = true;
  };
  answer.then(settle, settle);
  const pressed = new Set<unknown>();
  await until('the request to be answered', async () => {
    const page = settled ? undefined : lightkeeper.openReviews().find((each) => !pressed.has(each));
    pressed.add(page);
    await page
      ?.getByRole('button', { name: button, exact: true })
      .click()
      .catch((error: unknown) => assert.match(String(error), /closed/));
    return settled;
  });
  await until('the review to close', () => lightkeeper.openReviews().length === 0);
}

/** Numbers from 0 to 1 that depend on nothing but the text. */
function chances(text: string): number[] {
  return [...createHash('sha256').update(text).digest()].map((byte) => byte / 256);
}

async function inTime(what: string, work: Promise<unknown>): Promise<void> {
  const lost = sleep(LOST_AFTER_MS, undefined, { ref: false }).then(() =>
    assert.fail('It was never answered.'),
  );
  await Promise.race([work, lost]).catch((cause: unknown) => {
    throw new Error(`The soak failed at ${what}: ${cause}`, { cause });
  });
}
