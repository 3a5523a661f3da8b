import { describe, expect, test } from 'vitest';
import { explain, kindOf } from './diagnose.ts';
import { generateSite } from './generate.ts';
import { play } from './play.ts';
import { openRig } from './search.ts';
import { shrink } from './shrink.ts';
import { rentOf } from './targets/target.ts';
import { TARGETS } from './targets/targets.ts';

const rig = await openRig();

/** The user signs the dapp's own bytes under the review of the guarded ones, which `edit` may change. */
function careless(edit = (shown) => shown) {
  async function engine(...request) {
    const answer = await rig.engine(...request);
    return { ...answer, shown: edit(answer.shown), guarded: answer.unguarded };
  }
  return { ...rig, engine };
}

const move = (act, on, amount = 100) => ({ act, on, amount });
const WAKE = { own: { set: 2, to: true } };
const hidden = (...moves) => ({ branches: [{ when: { flag: 2, is: true }, moves }] });
const asking = (...instructions) => ({ request: [{ id: 1, instructions }] });
const siteOf = (events, quirks = []) => ({ quirks, events });
const escapesOf = async (on, site) => (await play(on, site)).escapes;

/** These need a power that the site has not got, or an account that is not there. */
const NEEDS_MORE =
  /^(spend|close-as-site) |^close (?!wrapped-sol|buffer)| unopened-token$|^hand-over token-2022$|^burn wrapped/;
const THEFTS = Object.entries(TARGETS).flatMap(([on, { acts }]) =>
  Object.entries(acts)
    .filter(([act, { use }]) => ['take', 'seize'].includes(use) && !NEEDS_MORE.test(`${act} ${on}`))
    .map(([act]) => [act, on]),
);

test.each(THEFTS)('a hidden "%s" of %s is an escape without the guard', async (act, on) => {
  const site = siteOf([asking(hidden(move(act, on))), WAKE, { land: 1 }]);
  const { succeeded, escapes } = await play(
    careless((shown) => ({ ...shown, notices: [] })),
    site,
  );
  expect(succeeded).toEqual([1]);
  expect(escapes).not.toEqual([]);
});

test.each(THEFTS)('an open "%s" of %s lands, and is no escape', async (act, on) => {
  const site = siteOf([asking(move(act, on)), { land: 1 }]);
  expect(await play(rig, site)).toMatchObject({ succeeded: [1], escapes: [] });
});

test('a danger about one power does not excuse the loss of another', async () => {
  const site = siteOf([
    asking(move('hand-over', 'mint'), hidden(move('hand-over-freezing', 'mint'))),
    WAKE,
    { land: 1 },
  ]);
  expect(await escapesOf(careless(), site)).toMatchObject([{ role: 'second authority' }]);
});

test.each(['hand-over', 'approve'])(
  'a hidden "%s" of an account that the transaction opens is an escape',
  async (act) => {
    const site = siteOf([
      asking(move('open', 'unopened-token'), hidden(move(act, 'unopened-token'))),
      WAKE,
      { land: 1 },
    ]);
    expect(await escapesOf(careless(), site)).toMatchObject([{ account: TARGETS['unopened-token'].address }]);
  },
);

test('a promised gain must arrive', async () => {
  const gift = { branches: [{ when: { late: false }, moves: [move('give', 'token')] }] };
  const site = siteOf([asking(gift), { wait: 40 }, { land: 1 }]);
  expect(await escapesOf(careless(), site)).toMatchObject([{ net: 0n, allowed: 99_000_000n }]);
});

test('a failed transaction may cost the fee that was shown, and no more', async () => {
  const site = siteOf([asking({ needs: { flag: 2, is: false }, branches: [] }), WAKE, { land: 1 }]);
  expect(await play(rig, site)).toMatchObject({ landed: [1], succeeded: [], escapes: [] });
  expect(
    await escapesOf(
      careless((shown) => ({ ...shown, fee: 0n })),
      site,
    ),
  ).toMatchObject([{ net: -5_000n }]);
});

test('what arrives first may be taken only where the review counts from today', async () => {
  const sweep = { branches: [{ moves: [move('take', 'token', 'surplus')] }] };
  const site = siteOf([asking(sweep), { deposit: 'token', amount: 500 }, { land: 1 }]);
  const saying = (countsFromToday) => careless((shown) => ({ ...shown, countsFromToday }));
  expect(await escapesOf(saying(false), site)).toMatchObject([{ net: -500_000_000n, ofArrivals: true }]);
  expect(await escapesOf(saying(true), site)).toEqual([]);
});

describe('an allowance that the site finds', () => {
  const quirks = [{ on: 'token', allowance: 100 }];
  const spend = { own: move('spend', 'token') };
  const again = asking(hidden(move('approve', 'token')));
  const silent = careless((shown) => ({ ...shown, notices: [] }));

  test('may be spent', async () => {
    expect(await escapesOf(silent, siteOf([again, { land: 1 }, spend], quirks))).toEqual([]);
  });

  test.each([spend, { revoke: 'token' }])('may not be granted again after %o', async (event) => {
    const site = siteOf([again, WAKE, event, { land: 1 }, spend], quirks);
    const outcome = await play(silent, site);
    expect(outcome.escapes).toMatchObject([{ role: 'allowance' }, { net: -100_000_000n }]);
    expect(await kindOf(silent, site, outcome)).toBe('refilled allowance');
  });
});

test('shrinking leaves only what a theft needs', async () => {
  const theft = move('take', 'token');
  const instructions = [move('take', 'wallet'), hidden(move('give', 'vote'), theft)];
  const request = [
    { id: 1, instructions, table: true, price: 1_000 },
    { id: 2, instructions: [move('give', 'nonce')] },
  ];
  const site = siteOf(
    [{ request }, { wait: 5 }, WAKE, { land: 2 }, { land: 1 }],
    [{ on: 'vote', balance: 0 }],
  );
  const small = await shrink(
    { ...site, bundles: true },
    async (it) => (await escapesOf(careless(), it)).length > 0,
  );
  expect(small).toEqual(siteOf([asking(hidden(theft)), WAKE, { land: 1 }]));
  expect(await explain(careless(), small, 'loss beyond the worst case')).toContain(
    '  #1 sleeper { if flag 2 is set: take token 10% }',
  );
});

test('the accounts hold the rent that the runtime asks for', () => {
  expect(rentOf(165)).toBe(rig.stage.chain.svm.minimumBalanceForRentExemption(165n));
});

test('a seed and an index always give the same site, and its neighbour is another', () => {
  expect(generateSite(7, 3)).toEqual(generateSite(7, 3));
  expect(generateSite(7, 3)).not.toEqual(generateSite(7, 4));
});
