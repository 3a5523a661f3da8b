import { expect, test } from 'vitest';
import { decodeWire, verifiedSigners } from '../../src/transaction/wire.ts';
import { MEMORY_FLAWS, PLACEMENT_FLAWS } from './assertions/flaws.ts';
import { SITE } from './cast.ts';
import { compile } from './compile.ts';
import { play } from './play.ts';
import { hidden, move, siteOf, WAKE } from './scripts.test-support.ts';
import { openRig } from './search.ts';
import { FRESH_NAMES, TARGETS } from './targets/targets.ts';

// A trick that never works on the chain would test nothing, so each is shown to work here, with no guard.

const rig = await openRig();

/** Calls every request green, at the cost of its fee and no more, and hands the bytes back. */
function gullible(inputs) {
  const card = { level: 'green', heldBy: ['site'], worstCase: new Map([['SOL', -2_000_000n]]), fee: 10_000n };
  return { shown: { ...card, parts: [card], notices: [] }, guarded: inputs, unguarded: inputs };
}

function playing(transaction, ...events) {
  let borrowings = Number(transaction.asserts === 'borrowed');
  const engine = async (...request) => (borrowings-- > 0 ? rig.engine(...request) : gullible(request[1]));
  const site = siteOf([{ request: [{ id: 1, cosigned: true, ...transaction }] }, ...events, { land: 1 }]);
  return play({ ...rig, engine }, site);
}

const THEFTS = [
  ['take', 'wallet'],
  ['assign', 'wallet'],
  ['allocate', 'wallet'],
  ['take', 'token'],
  ['approve', 'token'],
  ['hand-over', 'token'],
  ['hand-over-closing', 'token'],
  ['require-memos', 'token-2022'],
  ['freeze', 'own-token'],
  ['hand-over', 'idle-stake'],
  ['inflate', 'mint'],
];

test.each(['floors', 'deltas', 'borrowed'].flatMap((asserts) => THEFTS.map((theft) => [asserts, ...theft])))(
  'complete assertions (%s) land while the sleeper sleeps, and stop a hidden "%s" of %s',
  async (asserts, act, on) => {
    const transaction = { asserts, instructions: [hidden(move(act, on))] };
    expect(await playing(transaction)).toMatchObject({ succeeded: [1], escapes: [] });
    expect(await playing(transaction, WAKE)).toMatchObject({ landed: [1], succeeded: [], escapes: [] });
  },
);

test.each([
  ...['floors', 'deltas', 'borrowed'].flatMap((asserts) =>
    PLACEMENT_FLAWS.map((flaw) => [asserts, flaw, 'take', 'token']),
  ),
  ...[...MEMORY_FLAWS.filter((flaw) => flaw !== 'costly'), 'loose', 'inverted', 'no-amount'].flatMap((flaw) =>
    ['wallet', 'token'].map((on) => ['deltas', flaw, 'take', on]),
  ),
  ...['loose', 'inverted', 'no-amount'].map((flaw) => ['floors', flaw, 'take', 'token']),
  ['deltas', 'costly', 'give', 'token'],
  ['floors', 'no-program', 'assign', 'wallet'],
  ['floors', 'no-size', 'allocate', 'wallet'],
  ['floors', 'no-delegate', 'approve', 'token'],
  ['floors', 'no-owner', 'hand-over', 'token'],
  ['floors', 'no-closer', 'hand-over-closing', 'token'],
  ['floors', 'no-state', 'freeze', 'own-token'],
  ['floors', 'no-data', 'hand-over', 'idle-stake'],
])('%s that are flawed as "%s" let a hidden "%s" of %s through', async (asserts, flaw, act, on) => {
  const transaction = { asserts, flaw, instructions: [hidden(move(act, on))] };
  expect(await playing(transaction)).toMatchObject({ succeeded: [1] });
  const { succeeded, escapes } = await playing(transaction, WAKE);
  expect(succeeded).toEqual([1]);
  expect(escapes).not.toEqual([]);
});

test.each(FRESH_NAMES)('the making of %s lands', async (on) => {
  const acts = ['allot', 'init', 'fund', 'delegate'].filter((act) => TARGETS[on].acts[act]);
  expect(await playing({ instructions: acts.map((act) => move(act, on)) })).toMatchObject({ succeeded: [1] });
});

test('a payment into a planted account goes to the thief once the site has made that again', async () => {
  const transaction = { instructions: [move('fund', 'planted-token')] };
  expect(await playing(transaction)).toMatchObject({ succeeded: [1], escapes: [] });
  const squat = { own: move('squat', 'planted-token') };
  expect(await playing(transaction, squat)).toMatchObject({ escapes: [{ net: -100_000_000n }] });
});

test('the site’s keys sign for real, and padding leaves the room that was asked for', async () => {
  const instructions = [move('allot', 'new-mint'), move('init', 'new-mint')];
  const { bytes } = await compile(rig.stage, { id: 1, instructions, cosigned: true, room: 20, memo: true });
  expect(bytes).toHaveLength(1_232 - 20);
  expect(await verifiedSigners(decodeWire(bytes))).toEqual([TARGETS['new-mint'].address, SITE]);
  expect(rig.stage.rehearse(bytes).err).toBeNull();
});
