import { expect, test } from 'vitest';
import { MINT, reviewOf, withParts } from '../testing/samples.ts';
import { spendingOf, whyNotAutomatic } from './automatic.ts';

const sol = (amount) => ({ asset: 'SOL', amount });
const token = (amount) => ({ asset: MINT, amount });
const LIMIT = { lamports: 100n, tokens: new Map() };
const small = reviewOf([sol(-1n)]);
const danger = { level: 'danger', code: 'approval', words: [] };

test.each([
  ['a loss at the limit', reviewOf([sol(-100n)]), []],
  ['a token that only arrives', reviewOf([sol(-1n), token(5n)]), []],
  ['a loss that just fills the limit', reviewOf([sol(-40n)]), [{ SOL: 60n }]],
  ['a mere warning', { ...small, notices: [{ ...danger, level: 'warning' }] }, []],
])('%s passes', (_, review, spent) => {
  expect(whyNotAutomatic(review, LIMIT, spent)).toBeNull();
});

test.each([
  ['a loss one over the limit', reviewOf([sol(-101n)]), [], 'worst case'],
  ['a batch whose parts add up to too much', reviewOf([sol(-60n)], [sol(-60n)]), [], 'worst case'],
  ['a batch whose gain hides its loss', reviewOf([sol(-500n)], [sol(499n)]), [], 'worst case'],
  [
    'a total worse than its parts',
    { ...small, total: { ...small.total, worstCase: [sol(-101n)] } },
    [],
    'worst case',
  ],
  ['one slice too many', reviewOf([sol(-41n)]), [{ SOL: 60n }], 'since you last approved'],
  ['a fresh frame on a page that has spent it all', small, [{}, { SOL: 100n }], 'since you last approved'],
  ['a token with no limit', reviewOf([token(-1n)]), [], 'no spending limit'],
  ['a partial guard', withParts(small, { verdict: 'partly-guarded' }), [], 'not fully guarded'],
  ['a failing transaction', withParts(small, { verdict: 'will-fail' }), [], 'not fully guarded'],
  ['amber', withParts(small, { verdict: 'not-guarded', allKnown: true }), [], 'not fully guarded'],
  ['a floor', { ...small, total: { ...small.total, countsFromToday: true } }, [], 'counts from today'],
  ['a bundle', { ...small, bundled: true }, [], 'not fully guarded'],
  [
    'a danger in one part',
    { ...small, transactions: [{ ...small.transactions[0], notices: [danger] }] },
    [],
    'danger',
  ],
  [
    'minting, which no limit measures',
    {
      ...small,
      transactions: [
        { ...small.transactions[0], notices: [{ ...danger, level: 'warning', code: 'minted' }] },
      ],
    },
    [],
    'cannot measure',
  ],
  [
    'a transaction that never expires',
    { ...small, transactions: [{ ...small.transactions[0], durable: { expiresAt: null } }] },
    [],
    'never expires',
  ],
])('%s opens the review', (_, review, spent, why) => {
  expect(whyNotAutomatic(review, LIMIT, spent)).toContain(why);
});

test('a token is held to its own limit', () => {
  const limit = { ...LIMIT, tokens: new Map([[MINT, 5n]]) };
  expect(whyNotAutomatic(reviewOf([token(-5n)]), limit, [])).toBeNull();
  expect(whyNotAutomatic(reviewOf([token(-6n)]), limit, [])).toContain('worst case');
});

test('a gain gives no credit for later', () => {
  expect(spendingOf(reviewOf([sol(50n), token(-2n)]))).toEqual({ [MINT]: 2n });
});
