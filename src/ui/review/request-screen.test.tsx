import { renderToStaticMarkup } from 'react-dom/server';
import { describe, expect, test } from 'vitest';
import { JUPITER } from '../../programs/trading/jupiter.ts';
import { PUMP } from '../../programs/trading/pump.ts';
import { choicesFor } from './choices.ts';
import { RequestScreen } from './request-screen.tsx';

const MINT = 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v';
const USDC = { decimals: 0, symbol: 'USDC', name: null, multiplier: 1, standing: 'known' };
const DANGER = { level: 'danger', code: 'approval', words: ['Someone may spend your tokens.'] };
const leaves = (limit) => ({ asset: 'SOL', place: null, expected: -2_000_000_000n, limit });
const arrives = (limit) => ({ asset: MINT, place: null, expected: 100n, limit });

const SWAP = {
  verdict: 'guarded',
  heldBy: 'guard',
  allKnown: false,
  memos: [],
  previewed: true,
  changes: [leaves(-3_000_000_000n), arrives(99n)],
  fee: 1_000_000_000n,
  feeAllowance: 0n,
  worstCase: [
    { asset: 'SOL', amount: -4_000_000_000n },
    { asset: MINT, amount: 99n },
  ],
  signers: [],
  sponsor: null,
  notices: [],
  guarantees: [],
  assertions: [{ instruction: 1, name: 'AssertAccountInfo', accounts: [], detail: '' }],
  recipients: [],
  programs: [],
  logs: [],
  durable: null,
};
const UNGUARDED = {
  verdict: 'not-guarded',
  heldBy: null,
  assertions: [],
  changes: [leaves(null), arrives(null)],
};
const SETTLED = { heldBy: 'instructions', allKnown: true, assertions: [] };
const AMBER = { ...UNGUARDED, allKnown: true, programs: ['11111111111111111111111111111111', JUPITER] };
const STATED = {
  ...AMBER,
  changes: [
    { ...leaves(null), stated: -2_000_000_000n },
    { ...arrives(null), stated: 97n },
  ],
  statedCase: [
    { asset: 'SOL', amount: -3_000_000_000n },
    { asset: MINT, amount: 97n },
  ],
};

function ready(transaction = {}, review = {}, content = {}) {
  const only = { ...SWAP, ...transaction };
  const whole = { verdict: only.verdict, total: only, transactions: [only], notices: [], bundled: false };
  return {
    state: 'ready',
    network: { id: 'localnet', name: 'Localnet' },
    review: { ...whole, assets: { [MINT]: USDC }, ...review },
    mayApprove: only.heldBy !== null,
    refreshing: false,
    toleranceBps: 100,
    nonceSeconds: 600,
    ...content,
  };
}

function markup(content, more = {}) {
  const screen = {
    request: 'r',
    revision: 1,
    origin: 'https://a.example',
    topOrigin: null,
    wallet: 'W',
    queued: 0,
  };
  return renderToStaticMarkup(<RequestScreen screen={{ ...screen, content, ...more }} decide={() => {}} />);
}

const words = (...screen) => markup(...screen).replace(/<[^>]*>/g, '');

const PARTLY = { verdict: 'partly-guarded' };

test.each([
  ['a guarded swap', {}, 'good', 'Guarded', 'approve', false],
  ['a settled payment', SETTLED, 'good', 'Guarded', 'approve', false],
  ['a known program with no guard', AMBER, 'warning', 'Known programs only', 'sign-unguarded', false],
  [
    'a known program with part of one',
    { ...PARTLY, allKnown: true },
    'warning',
    'Known programs only',
    'approve',
    false,
  ],
  ['a danger', { notices: [DANGER] }, 'danger', 'Dangerous', 'approve', true],
  [
    'a danger in a known program',
    { ...AMBER, notices: [DANGER] },
    'danger',
    'Dangerous',
    'sign-unguarded',
    true,
  ],
  ['an unknown program with part of a guard', PARTLY, 'danger', 'Partly guarded', 'approve', true],
  ['an unknown program with none', UNGUARDED, 'danger', 'Not guarded', 'sign-unguarded', true],
  ['a failure', { verdict: 'will-fail', notices: [DANGER] }, 'danger', 'Will fail', 'approve', true],
])('colour, title, button and tick agree for %s', (_, transaction, tone, title, forward, needsTick) => {
  const content = ready(transaction);
  expect(
    markup(content)
      .match(/class="banner" data-tone="(\w+)".*?<h2>(.*?)</)
      .slice(1),
  ).toEqual([tone, title]);
  expect(choicesFor(content)).toMatchObject({
    forward,
    acknowledgement: needsTick ? expect.stringMatching(/^I understand/) : null,
  });
});

test.each([
  [SETTLED, 'As written, it cannot do worse than this. Lightkeeper adds nothing.'],
  [
    { ...SETTLED, assertions: SWAP.assertions },
    'As written, it cannot do worse than this. Lightkeeper adds only your rules.',
  ],
  [
    { heldBy: 'site', assertions: [] },
    'The site built these limits in, and the network enforces them. Lightkeeper adds nothing.',
  ],
])('a green banner says what holds the transaction (%#)', (transaction, line) => {
  expect(words(ready(transaction))).toContain(`Guarded${line}`);
});

test('a batch points to the parts that set its colour, and each part has its own', () => {
  const transactions = [AMBER, UNGUARDED, UNGUARDED, {}].map((each) => ({ ...SWAP, ...each }));
  const shown = markup(ready({}, { transactions }));
  expect(shown.replace(/<[^>]*>/g, '')).toContain('Not guardedBecause of transactions 2–3 of 4.');
  const tones = [...shown.matchAll(/fold-aside"><span class="tag" data-tone="(\w+)"/g)].map(
    ([, tone]) => tone,
  );
  expect(tones).toEqual(['warning', 'danger', 'danger', 'good']);
});

test('a memo is on the card, as text', () => {
  expect(markup(ready({ memos: ['<b>Order</b> 17'] }))).toContain('&lt;b&gt;Order&lt;/b&gt; 17');
});

describe('the worst case', () => {
  test('in amber is the stated limit, with who enforces it and what the signature reaches', () => {
    const shown = words(ready(STATED));
    expect(shown).toContain(
      'You lose at most 3 SOL, fee included, and get at least 97 USDC. That is enforced by Jupiter, not by Lightkeeper.',
    );
    expect(shown).toContain('If that limit fails, you could lose 4 SOL');
    expect(shown).toContain('at least 97 USDC Program’s limit');
    expect(shown).not.toMatch(/everything|Not enforced/);
  });

  test('in amber with no stated limit promises nothing, and names every known program', () => {
    const shown = words(ready({ ...AMBER, programs: [JUPITER, PUMP] }));
    expect(shown).toContain('You rely on Jupiter and Pump to do what the preview shows.');
    expect(shown).toContain('it can reach at most 4 SOL');
    expect(shown).not.toMatch(/everything|You lose|at least/);
  });

  test('in red trusts no stated limit', () => {
    expect(words(ready({ ...STATED, allKnown: false }))).not.toMatch(/at most|at least/);
  });

  test('says when it counts from today', () => {
    expect(words(ready({ countsFromToday: true }))).toContain(
      '99 USDC. This limit counts from today’s balances',
    );
  });

  test('still holds the fee when a gain of SOL is promised', () => {
    expect(words(ready({ worstCase: [{ asset: 'SOL', amount: 5_000_000_000n }] }))).toContain(
      'You lose at most 1 SOL, fee included, and if it lands you get at least 5 SOL.',
    );
  });

  test('of a guarded swap is one sentence with the fee in it', () => {
    expect(words(ready())).toContain('You lose at most 4 SOL, fee included, and get at least 99 USDC.');
  });

  test.each([
    ['an unguarded transaction', UNGUARDED],
    ['a failing one with no guard', { ...UNGUARDED, verdict: 'will-fail' }],
  ])('of %s is the exposure, and promises nothing', (_, transaction) => {
    const shown = words(ready(transaction));
    expect(shown).toContain('You could lose everything that this signature can reach, now 4 SOL.');
    expect(shown).not.toMatch(/at most|at least/);
    expect(shown.match(/Not enforced/g)).toHaveLength(2);
  });

  test('of a batch with one unguarded transaction promises no limit', () => {
    const transactions = [SWAP, { ...SWAP, ...UNGUARDED }];
    const shown = words(ready({}, { verdict: 'partly-guarded', transactions }));
    expect(shown).toContain('You could lose everything');
    expect(shown).not.toContain('You lose at most');
  });

  test('does not pass for the whole cost beside a danger', () => {
    expect(words(ready({ notices: [DANGER] }))).toContain('could cost you more later');
  });

  test('of a failing transaction with something left unguarded is qualified', () => {
    const shown = words(ready({ verdict: 'will-fail', notices: [{ ...DANGER, gap: true }] }));
    expect(shown).toContain('What is left unguarded could cost you more');
  });

  test('does not charge a sponsor’s fee to the user', () => {
    const shown = words(ready({ fee: 0n, sponsor: MINT }));
    expect(shown).toContain('Fee paid by someone else');
    expect(shown).not.toMatch(/fee included|Network fee/);
  });
});

test.each([
  [0n, 'or nothing at all'],
  [-5n, 'or up to 5 USDC may leave instead'],
])('an arrival whose limit is %s is not called guaranteed', (limit, text) => {
  expect(words(ready({ changes: [arrives(limit)] }))).toContain(`+100 USDC${text}`);
});

test('a transaction that could not be previewed is not said to move nothing', () => {
  const shown = words(ready({ previewed: false, changes: [] }));
  expect(shown).toContain('could not be previewed');
  expect(shown).not.toContain('None of your balances');
});

test('a bundle is called the weaker guard', () => {
  expect(words(ready({}, { bundled: true }))).toMatch(/weaker guard.*skipped block.*take the signature/);
});

test('a batch never expires if one of its transactions does not', () => {
  const transactions = [1_800_000_000n, null].map((expiresAt) => ({ ...SWAP, durable: { expiresAt } }));
  expect(words(ready({}, { transactions }))).toContain('This signature never expires.');
});

test('a danger that a batch repeats is shown once, with the transactions that have it', () => {
  const transactions = [1, 1, 1, 0, 1].map((has) => ({ ...SWAP, notices: has ? [DANGER] : [] }));
  expect(words(ready({}, { transactions })).match(/Someone may spend.*?5/g)).toEqual([
    'Someone may spend your tokens.Transactions 1–3, 5',
  ]);
});

test('a rule that is false for one transaction of a batch is shown as false, with its present value', () => {
  const transactions = [false, true].map((holds) => ({
    ...SWAP,
    guarantees: [
      { words: ['Not redeployed'], rule: { id: 'r', holds, present: ['slot 9'], redeployedAt: 9n } },
    ],
  }));
  expect(words(ready({}, { transactions }))).toContain('Already falseNow: slot 9Accept the new deploy');
});

test('a frame’s request names both origins, and markup in either stays text', () => {
  const shown = markup(ready(), { origin: '<b>inner</b>', topOrigin: '<i>outer</i>' });
  expect(shown).toMatch(/&lt;b&gt;inner.*&lt;i&gt;outer/);
  expect(shown).not.toMatch(/<[bi]>/);
});

test.each([
  ['loading', { state: 'loading', progress: null }],
  [
    'a problem',
    { state: 'problem', problem: { cause: 'c', cure: 'c', retry: true }, maySignUnguarded: true },
  ],
  ['a guarded transaction', ready()],
  ['an unguarded one', ready(UNGUARDED)],
])('%s first appears with Reject enabled and Approve disabled', (_, content) => {
  expect(markup(content)).toMatch(/(?<!disabled="")>Reject<.*disabled="">Approve</);
});

describe('an acknowledgement', () => {
  const terms = (...screen) => choicesFor(ready(...screen)).terms;
  const before = terms({ notices: [DANGER] });

  test.each([
    ['a danger is added', { notices: [DANGER, { ...DANGER, code: 'fee' }] }],
    ['a danger’s words change', { notices: [{ ...DANGER, words: ['More.'] }] }],
    ['a limit moves', { notices: [DANGER], changes: [leaves(-3_000_000_001n), arrives(99n)] }],
    ['the worst case moves', { notices: [DANGER], worstCase: [] }],
  ])('lapses when %s', (_, transaction) => expect(terms(transaction)).not.toBe(before));

  test('outlives a refresh that changes neither dangers nor limits', () => {
    expect(terms({ notices: [DANGER], logs: ['new'] }, {}, { refreshing: true })).toBe(before);
  });
});

test('dollars stand beside the amounts that have a price, and beside no other', () => {
  const text = words(ready({}, { prices: { SOL: 150 / 1e9 } }));
  expect(text).toContain('−2 SOL (≈ $300.00)');
  expect(text).toContain('You lose at most 4 SOL (≈ $600.00), fee included, and get at least 99 USDC.');
  expect(words(ready())).not.toContain('$');
});

test.each([
  [1n, '+Drop #8or the transaction failsNFT'],
  [-1n, '−Drop #8and no moreNFT'],
  [3n, '+3 × Drop #8'],
])('a change of %s in an NFT goes by its name', (expected, text) => {
  const nft = { ...USDC, symbol: 'DRP', name: 'Drop #8', standing: 'unknown', item: true };
  const changes = [{ asset: MINT, place: null, expected, limit: expected }];
  const shown = words(ready({ changes, worstCase: [] }, { assets: { [MINT]: nft } }));
  expect(shown).toContain(text);
  expect(shown).not.toContain('DRP');
});
