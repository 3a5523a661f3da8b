import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { decode, encode } from '../settings/codec.ts';
import { DEFAULT_SETTINGS } from '../settings/settings.ts';
import { BrowserModel, Hook, Profile, REVIEW_URL } from './testing/browser-model.ts';
import { approvedOf, reviewOf, withParts } from './testing/samples.ts';
import { takeTurns } from './turns.ts';

const ORIGIN = 'https://dapp.example';
const [ORIGINAL, GUARDED] = [Uint8Array.of(1), Uint8Array.of(1, 2)];
const REQUEST = {
  type: 'sign-transactions',
  wallet: 'Wallet',
  action: 'sign',
  inputs: [{ transaction: ORIGINAL, account: '', chain: null }],
  accounts: [],
  supportsV1: false,
  canSign: true,
};
const SIGN_GUARDED = { type: 'sign', request: 'a', transactions: [GUARDED] };
const REJECTED = { type: 'reject', message: expect.stringContaining('rejected') };

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A profile, and the relays and windows that connect to each of its workers in turn. */
function world({ mode = 'review', part = {}, hasGuard = true } = {}) {
  const profile = new Profile();
  let settings = { ...DEFAULT_SETTINGS, sites: { [ORIGIN]: { mode } } };
  const answers = new Map();
  const asking = new Set();
  const previews = [];
  const state = { profile, answers, previews, model: null, screen: null };
  let seen = new Set();

  function connect(name, sender, onText) {
    const { model } = state;
    const port = { name, sender, onMessage: new Hook(), onDisconnect: new Hook() };
    port.postMessage = (text) => model.stopped || !text || onText(decode(text), port);
    model.api.runtime.onConnect.fire(port);
    return port;
  }

  function relay(id) {
    const port = connect(`call:${id}`, { origin: ORIGIN, frameId: 0, tab: { id: 1 } }, (answer) => {
      answers.set(id, [...(answers.get(id) ?? []), answer]);
      asking.delete(id);
      port.onDisconnect.fire();
    });
    port.onMessage.fire(encode(REQUEST));
  }

  async function preview(request) {
    previews.push(request);
    const review = withParts(reviewOf([{ asset: 'SOL', amount: -BigInt(request.toleranceBps) }]), part);
    const [guarded, unguarded] = [GUARDED, ORIGINAL].map((bytes) => [approvedOf({ bytes })]);
    return {
      state: 'ready',
      network: { id: 'localnet', name: 'Localnet' },
      review,
      guarded: hasGuard ? guarded : null,
      unguarded,
    };
  }

  return Object.assign(state, {
    async start(stopAt) {
      state.model?.stop();
      vi.clearAllTimers();
      vi.resetModules();
      const model = new BrowserModel(profile, stopAt);
      const lock = takeTurns();
      vi.stubGlobal('navigator', { locks: { request: (_, work) => lock(work) } });
      vi.doMock('wxt/browser', () => ({ browser: model.api }));
      vi.doMock('../preview/preview.ts', () => ({ preview }));
      vi.doMock('./flights/follow.ts', () => ({ followFlights() {} }));
      vi.doMock('../settings/store.ts', () => ({
        readSettings: async () => settings,
        updateSettings: async (change) => (settings = change(settings)),
        watchSettings() {},
      }));
      state.model = model;
      seen = new Set();
      (await import('./worker.ts')).startWorker();
      for (const id of asking) relay(id);
      await state.settle();
    },
    async settle() {
      await vi.advanceTimersByTimeAsync(1);
      for (const windowId of [...profile.windows].filter((id) => !seen.has(id))) {
        seen.add(windowId);
        connect('screen', { url: REVIEW_URL, frameId: 0, tab: { windowId } }, (screen) => {
          state.screen = screen;
        });
      }
      await vi.advanceTimersByTimeAsync(1);
    },
    async ask(id) {
      asking.add(id);
      relay(id);
      await state.settle();
    },
    vanish: (id) => asking.delete(id),
    async decide(decision) {
      const { request, revision } = state.screen ?? {};
      let taken = null;
      const text = encode({ request, revision, acknowledged: false, ...decision });
      state.model.api.runtime.onMessage.fire(text, { url: REVIEW_URL })[0].then((result) => {
        taken = result;
      });
      await state.settle();
      return taken;
    },
    calls: () => [...profile.session.keys()].filter((key) => key.startsWith('call:')),
    activity: () =>
      [...profile.local].filter(([key]) => key.startsWith('activity.1:')).map(([, text]) => decode(text)),
  });
}

test.each([
  ['an approved request', 'review', 'approve', SIGN_GUARDED, 'pending'],
  ['a rejected request', 'review', 'reject', REJECTED, 'rejected'],
  ['an automatic request', 'automatic', null, SIGN_GUARDED, 'pending'],
])(
  '%s is answered once and rightly, after whichever write the worker is stopped',
  async (_, mode, type, answer, state) => {
    let stopAt = 0;
    for (let wasStopped = true; wasStopped; ) {
      const at = world({ mode });
      await at.start(++stopAt);
      await at.ask('a');
      if (type) await at.decide({ type });
      wasStopped = at.model.stopped;
      if (wasStopped) await at.start();
      if (type && !at.answers.has('a')) await at.decide({ type });
      expect(at.answers.get('a'), `stopped at ${stopAt}`).toEqual([answer]);
      expect(at.activity()).toMatchObject([{ transactions: [{ outcome: { state } }] }]);
      expect([...at.profile.windows]).toEqual([]);
      expect([...at.profile.alarms.values()]).toEqual(state === 'pending' ? [0.5] : []);
      at.model.stop();
    }
    expect(stopAt).toBeGreaterThan(5);
  },
);

async function reviewing(options) {
  const at = world(options);
  await at.start();
  await at.ask('a');
  return at;
}

test('the alarm slows for an old flight, and quickens as soon as there is a new one', async () => {
  const at = await reviewing();
  await at.decide({ type: 'approve' });
  vi.setSystemTime(Date.now() + 3_600_000);
  await at.ask('b');
  expect([...at.profile.alarms.values()]).toEqual([30]);
  await at.decide({ type: 'approve' });
  expect([...at.profile.alarms.values()]).toEqual([0.5]);
});

test('an alarm that outlived its flights is cleared by the worker that it wakes', async () => {
  const at = await reviewing();
  await at.decide({ type: 'approve' });
  expect(at.profile.alarms.size).toBe(1);
  at.profile.local.delete('flight.2:a');
  await at.start();
  expect(at.profile.alarms.size).toBe(0);
});

test('a changed tolerance makes new bytes, which the earlier revision does not approve', async () => {
  const at = await reviewing();
  const { revision } = at.screen;
  await at.decide({ type: 'set-tolerance', toleranceBps: 500 });
  expect(at.previews.at(-1)).toMatchObject({ toleranceBps: 500, toleranceCapBps: 500 });
  expect(await at.decide({ type: 'approve', revision })).toBe(false);
  expect(await at.decide({ type: 'approve' })).toBe(true);
});

test('a refresh that finds nothing new keeps the revision', async () => {
  const at = await reviewing();
  const { screen } = at;
  await vi.advanceTimersByTimeAsync(95_000);
  expect(at.previews).toHaveLength(4);
  expect(at.screen).toBe(screen);
});

test('after the computer has slept, the old preview is not approved but made again', async () => {
  const at = await reviewing();
  vi.setSystemTime(Date.now() + 3_600_000);
  expect(await at.decide({ type: 'approve' })).toBe(false);
  expect(at.previews).toHaveLength(2);
  expect(await at.decide({ type: 'approve' })).toBe(true);
});

test('only the request on the screen can be approved', async () => {
  const at = await reviewing();
  await at.ask('b');
  expect(await at.decide({ type: 'approve', request: 'b' })).toBe(false);
  expect(at.screen).toMatchObject({ request: 'a', queued: 1 });
});

test('signing without the guard gives the dapp’s own bytes, and the list promises nothing', async () => {
  const at = await reviewing();
  expect(await at.decide({ type: 'sign-unguarded' })).toBe(false);
  await at.decide({ type: 'sign-unguarded', acknowledged: true });
  expect(at.answers.get('a')).toEqual([{ ...SIGN_GUARDED, transactions: [ORIGINAL] }]);
  expect(at.activity()).toMatchObject([{ verdict: 'not-guarded', transactions: [{ outlook: null }] }]);
});

const AMBER = { verdict: 'not-guarded', heldBy: null, allKnown: true };
const PARTLY = { verdict: 'partly-guarded', allKnown: true };
const FOREIGN_LOGIN = { memos: ['bank.example wants you to sign in with your Solana account:'] };

test.each([
  ['amber with no guard', 'sign-unguarded', false, { part: AMBER, hasGuard: false }],
  ['amber with part of a guard', 'approve', false, { part: PARTLY }],
  ['amber with part of a guard', 'sign-unguarded', true, { part: PARTLY }],
  ['red with no danger', 'sign-unguarded', true, { part: { ...AMBER, allKnown: false }, hasGuard: false }],
  ['red with no danger', 'approve', true, { part: { ...PARTLY, allKnown: false } }],
  ['a memo that signs in elsewhere', 'approve', true, { part: FOREIGN_LOGIN }],
])(
  '%s waits for the user in automatic mode, and %s needs a tick: %s',
  async (_, type, needsTick, options) => {
    const at = await reviewing({ ...options, mode: 'automatic' });
    expect(at.answers.has('a')).toBe(false);
    expect(await at.decide({ type })).toBe(!needsTick);
    if (needsTick) expect(await at.decide({ type, acknowledged: true })).toBe(true);
    expect(at.answers.get('a')).toEqual([
      { ...SIGN_GUARDED, transactions: [type === 'approve' ? GUARDED : ORIGINAL] },
    ]);
  },
);

test('a request whose page went while no worker ran is withdrawn', async () => {
  const at = await reviewing();
  at.vanish('a');
  await at.start();
  await vi.advanceTimersByTimeAsync(5_000);
  expect([...at.profile.windows]).toEqual([]);
  expect(at.activity()).toMatchObject([{ transactions: [{ outcome: { by: 'lightkeeper' } }] }]);
});

test('a window closed while no worker ran rejects its request', async () => {
  const at = await reviewing();
  at.profile.windows.clear();
  await at.start();
  expect(at.answers.get('a')).toEqual([REJECTED]);
  expect(at.calls()).toEqual([]);
});

test('an approval that cannot be stored is rejected, not handed over untracked', async () => {
  const at = await reviewing();
  at.profile.full = 'flight';
  await at.decide({ type: 'approve' });
  expect(at.answers.get('a')).toEqual([
    { type: 'reject', message: expect.stringContaining('storage is full') },
  ]);
});
