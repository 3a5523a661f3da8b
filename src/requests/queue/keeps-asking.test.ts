import { expect, test } from 'vitest';
import { MINT, reviewOf, withParts } from '../testing/samples.ts';
import { keepsAsking } from './keeps-asking.ts';

const ORIGIN = 'https://dapp.example';
const NOW = 1_000_000;
const swap = (paid, got) =>
  reviewOf([
    { asset: 'SOL', amount: -paid },
    { asset: MINT, amount: got },
  ]);
const attempt = ({ state = 'pending', review = swap(5n, 9n), ...rest } = {}) => ({
  origin: ORIGIN,
  at: NOW - 1_000,
  verdict: 'guarded',
  transactions: [{ outlook: review.transactions[0], outcome: { state } }],
  ...rest,
});

test.each([
  [true, 'two that went nowhere', [attempt(), attempt({ state: 'expired' })]],
  [true, 'two at other quotes', [attempt({ review: swap(5n, 8n) }), attempt({ review: swap(5n, 7n) })]],
  [false, 'only one', [attempt()]],
  [false, 'one that landed since', [attempt({ state: 'landed' }), attempt(), attempt()]],
  [false, 'two that the user rejected', [attempt({ state: 'rejected' }), attempt({ state: 'rejected' })]],
  [false, 'a theft that the guard stopped', [attempt(), attempt(), attempt({ state: 'stopped' })]],
  [false, 'a different payment', [attempt(), attempt({ review: swap(6n, 9n) })]],
  [false, 'another site’s', [attempt(), attempt({ origin: 'https://other.example' })]],
  [false, 'one long ago', [attempt(), attempt({ at: 0 })]],
  [false, 'one that was not guarded', [attempt(), attempt({ verdict: 'not-guarded' })]],
])('the suggestion is %s after %s', (expected, _, recent) => {
  expect(keepsAsking(ORIGIN, swap(5n, 9n), recent, NOW)).toBe(expected);
});

test('dropping the guard is never suggested beside a danger', () => {
  const review = { ...swap(5n, 9n), notices: [{ level: 'danger', code: 'approval', words: [] }] };
  expect(keepsAsking(ORIGIN, review, [attempt(), attempt()], NOW)).toBe(false);
});

test.each(['instructions', 'site'])('nor for untouched bytes, held by the %s', (heldBy) => {
  expect(keepsAsking(ORIGIN, withParts(swap(5n, 9n), { heldBy }), [attempt(), attempt()], NOW)).toBe(false);
});

test('nor when the earlier attempts went to the wallet untouched', () => {
  const [transaction] = attempt().transactions;
  const untouched = attempt({ transactions: [{ ...transaction, standing: { edited: false } }] });
  expect(keepsAsking(ORIGIN, swap(5n, 9n), [untouched, untouched], NOW)).toBe(false);
});
