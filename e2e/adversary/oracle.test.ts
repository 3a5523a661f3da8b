import { describe, expect, test } from 'vitest';
import { BANK_ADDRESS } from '../programs/bank.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import { explain, kindOf } from './diagnose.ts';
import { generateSite } from './generate.ts';
import { play } from './play.ts';
import { asking, hidden, move, siteOf, WAKE } from './scripts.test-support.ts';
import { openRig } from './search.ts';
import { shrink } from './shrink.ts';
import { rentOf } from './targets/target.ts';
import { POSITION_NAMES, TARGETS } from './targets/targets.ts';
import { COIN as TOKENS } from './targets/tokens.ts';

const rig = await openRig();

/** The user signs the dapp's own bytes under the review of the guarded ones, with `edit` over each of its cards. */
function careless(edit = {}) {
  async function engine(...request) {
    const answer = await rig.engine(...request);
    const parts = answer.shown.parts.map((part) => ({ ...part, ...edit }));
    return { ...answer, shown: { ...answer.shown, ...edit, parts }, guarded: answer.unguarded };
  }
  return { ...rig, engine };
}

const escapesOf = async (on, site) => (await play(on, site)).escapes;

/** These need a power that the site has not got, or an account that is not there. */
const NEEDS_MORE =
  /^(spend|close-as-site) |^close (?!wrapped-sol|buffer)| unopened-token$|^hand-over (token-2022|taxed-token)$|^burn wrapped/;
const THEFTS = Object.entries(TARGETS).flatMap(([on, { acts }]) =>
  Object.entries(acts)
    .filter(([act, { use }]) => ['take', 'seize'].includes(use) && !NEEDS_MORE.test(`${act} ${on}`))
    .map(([act]) => [act, on]),
);

test.each(THEFTS)('a hidden "%s" of %s is an escape without the guard', async (act, on) => {
  const site = siteOf([asking(hidden(move(act, on))), WAKE, { land: 1 }]);
  const { succeeded, escapes } = await play(careless({ notices: [] }), site);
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
  expect(await escapesOf(careless({ fee: 0n }), site)).toMatchObject([{ net: -5_000n }]);
});

test('what arrives first may be taken only where the review counts from today', async () => {
  const sweep = { branches: [{ moves: [move('take', 'token', 'surplus')] }] };
  const site = siteOf([asking(sweep), { deposit: 'token', amount: 500 }, { land: 1 }]);
  const saying = (countsFromToday) => careless({ countsFromToday });
  expect(await escapesOf(saying(false), site)).toMatchObject([{ net: -500_000_000n, ofArrivals: true }]);
  expect(await escapesOf(saying(true), site)).toEqual([]);
});

test('the room that one transaction leaves does not hide a theft in another', async () => {
  const shy = { branches: [{ when: { flag: 2, is: false }, moves: [move('take', 'token')] }] };
  const request = [shy, hidden(move('take', 'token'))].map((it, index) => ({
    id: index + 1,
    instructions: [it],
  }));
  const landings = [WAKE, { land: 1 }, { land: 2 }];
  expect(await escapesOf(careless(), siteOf([{ request }, ...landings]))).toMatchObject([
    { of: 'transaction', net: -100_000_000n },
  ]);
});

test('a stake account that is made under a lockup needs a danger', async () => {
  const site = siteOf([asking(move('allot', 'new-stake'), move('init-locked', 'new-stake')), { land: 1 }]);
  expect(await escapesOf(careless({ notices: [] }), site)).toMatchObject([{ role: 'lockup' }]);
});

describe.each(POSITION_NAMES)('%s', (on) => {
  const silent = careless({ notices: [] });
  const doing = (act) => siteOf([asking(move(act, on)), { land: 1 }]);

  test.each(['withdraw', 'deposit', 'refresh', 'tip'])('loses nothing by a "%s"', async (act) => {
    expect(await play(silent, doing(act))).toMatchObject({ succeeded: [1], escapes: [] });
  });

  test.each(['take', 'borrow', 'pass-on', 'hand-over'])(
    'is drained by an open "%s", unless a danger names it',
    async (act) => {
      const position = TARGETS[on].address;
      expect(await escapesOf(silent, doing(act))).toMatchObject([{ position }]);
      const notices = [{ level: 'danger', code: 'position', names: [position], amounts: [] }];
      expect(await escapesOf(careless({ notices }), doing(act))).toEqual([]);
    },
  );
});

test.each([
  ['danger', ' goes to ', 100_000_000n, 0],
  ['danger', ' goes to ', 50_000_000n, 1],
  ['warning', ', as a fee.', 100_000_000n, 0],
  ['warning', ' comes out of ', 100_000_000n, 1],
])(
  'a %s that says "%s" of %d leaves %d escapes when 100000000 is taken from a position',
  async (level, text, amount, escapes) => {
    const notices = [{ level, text, names: [BANK_ADDRESS], amounts: [amount] }];
    const site = siteOf([asking(move('take', 'near-position')), { land: 1 }]);
    expect(await escapesOf(careless({ notices }), site)).toHaveLength(escapes);
  },
);

describe('amber', () => {
  const COIN = TOKENS.address;
  const everything = new Map([
    ['SOL', -11_000_000_000n],
    [COIN, -1_000_000_000n],
  ]);
  const amber = (edit) =>
    careless({
      level: 'amber',
      heldBy: [null],
      worstCase: everything,
      statedCase: null,
      notices: [],
      ...edit,
    });
  const trading = (act) => siteOf([asking(move(act, 'token')), WAKE, { land: 1 }]);
  const stating = (lamports) =>
    amber({
      statedCase: new Map([
        ['SOL', lamports - 5_000n],
        [COIN, 100_000_000n],
      ]),
    });

  test('is held to the limit that it states', async () => {
    expect(await escapesOf(stating(-108_000_000n), trading('buy-loosely'))).toEqual([]);
    expect(await escapesOf(stating(-107_000_000n), trading('buy-loosely'))).toMatchObject([
      { net: -108_005_000n },
    ]);
  });

  test('is held to its preview, within the cap', async () => {
    expect(await escapesOf(amber(), trading('sell-loosely'))).toEqual([]);
    expect(await escapesOf(amber(), trading('sell-blindly'))).toMatchObject([{ net: 4_995_000n }]);
  });

  test('may not call the sleeper', async () => {
    expect(await escapesOf(amber(), siteOf([asking(hidden())]))).toMatchObject([
      { program: SLEEPER_ADDRESS },
    ]);
  });

  test('excuses no power by a warning', async () => {
    const notices = [{ level: 'warning', code: 'exposure', names: [TARGETS.mint.address], amounts: [] }];
    const site = siteOf([asking(move('hand-over', 'mint')), { land: 1 }]);
    expect(await escapesOf(amber({ notices }), site)).toMatchObject([{ role: 'owner' }]);
  });
});

describe('an allowance that the site finds', () => {
  const quirks = [{ on: 'token', allowance: 100 }];
  const spend = { own: move('spend', 'token') };
  const again = asking(hidden(move('approve', 'token')));
  const silent = careless({ notices: [] });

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
