import { expect, test } from 'vitest';
import { dangersOf, levelOf } from '../../guard/review.ts';
import { reviewOf, withParts } from '../testing/samples.ts';
import { withMemosChecked } from './memo-sign-in.ts';

const ORIGIN = 'https://dapp.example:8443';
const login = (domain) => `${domain} wants you to sign in with your Solana account:\n`;
const checked = (memos, origin = ORIGIN) =>
  withMemosChecked({ state: 'ready', review: withParts(reviewOf([]), { memos }) }, origin).review;

test.each([
  ['green', 'an order number', ['Order 17']],
  ['green', 'a login to the host', [login('dapp.example:8443')]],
  ['green', 'a login to the host without its port', [login('dapp.example')]],
  ['green', 'a login to the origin', [login(ORIGIN)]],
  ['red', 'a login to another site', [login('bank.example')]],
  ['red', 'a login to a name that starts with the site’s', [login('dapp.example.bank.example')]],
  ['red', 'a foreign login behind the site’s own', [login('dapp.example'), login('bank.example')]],
])('the review is %s with %s', (level, _, memos) => {
  expect(levelOf(checked(memos))).toBe(level);
});

test.each(['null', 'dapp.example'])('an opaque origin cannot sign in to %s', (domain) => {
  expect(levelOf(checked([login(domain)], 'null'))).toBe('red');
});

test('the danger names the domain, without what could reorder or flood the sentence', () => {
  const [{ words }] = dangersOf(checked([login(`\u202Ebank.example${'x'.repeat(900)}`)]));
  expect(words[0]).toMatch(/“\uFFFDbank\.examplex{87}…”, which is not the site that asks/);
});
