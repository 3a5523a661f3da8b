import { renderToStaticMarkup } from 'react-dom/server';
import { describe, expect, test } from 'vitest';
import { choicesFor } from './choices.ts';
import { RequestScreen } from './request-screen.tsx';

const MINT = 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v';
const USDC = { decimals: 0, symbol: 'USDC', name: null, multiplier: 1, standing: 'known' };
const DANGER = { level: 'danger', code: 'approval', words: ['Someone may spend your tokens.'] };
const leaves = (limit) => ({ asset: 'SOL', place: null, expected: -2_000_000_000n, limit });
const arrives = (limit) => ({ asset: MINT, place: null, expected: 100n, limit });

const SWAP = {
  verdict: 'guarded',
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
const UNGUARDED = { verdict: 'not-guarded', assertions: [], changes: [leaves(null), arrives(null)] };

function ready(transaction = {}, review = {}, content = {}) {
  const only = { ...SWAP, ...transaction };
  const whole = { verdict: only.verdict, total: only, transactions: [only], notices: [], bundled: false };
  return {
    state: 'ready',
    network: { id: 'localnet', name: 'Localnet' },
    review: { ...whole, assets: { [MINT]: USDC }, ...review },
    mayApprove: only.assertions.length > 0,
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

describe('the worst case', () => {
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

  test('of a batch with one unguarded transaction is qualified', () => {
    const transactions = [SWAP, { ...SWAP, ...UNGUARDED }];
    expect(words(ready({}, { verdict: 'partly-guarded', transactions }))).toContain('could cost you more');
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
