import { expect, test } from 'vitest';
import { dangersOf, levelOf } from '../../guard/review.ts';
import { MINT, reviewOf, withParts } from '../testing/samples.ts';
import { paidIn, withRecipientsChecked } from './look-alike-recipients.ts';

const FRIEND = '7xKXtg2CW87d97TXJSDpbD5jBkheTqA83TZRuJosgAsU';
const OTHER = '9WzDXwBbmkg8ZTbNMqUxvQRAyrZzDsGYdLVL9zYtAWWM';
const between = (start, end) => start + OTHER.slice(start.length, 44 - end.length) + end;
const TWIN = between('7xKX', 'gAsU');

const paying = (address, changes = {}) =>
  withParts(reviewOf([{ asset: 'SOL', amount: -5n }]), {
    recipients: [{ address, asset: 'SOL', amount: 5n }],
    ...changes,
  });
const checked = (review, connected, earlier) =>
  withRecipientsChecked({ state: 'ready', review }, connected, earlier).review;

test.each([
  ['red', 'four characters at each end', TWIN],
  ['red', 'three at each end', between('7xK', 'AsU')],
  ['red', 'the same ends in another case', between('7XkX', 'GasU')],
  ['red', 'all but the last character', `${FRIEND.slice(0, -1)}V`],
  ['green', 'everything', FRIEND],
  ['green', 'nothing', OTHER],
  ['green', 'a vanity start', between('7xKXtg2C', 'sU')],
  ['green', 'a vanity end', between('7x', 'uJosgAsU')],
])('a payment is %s where its recipient shares %s with an earlier one', (level, _, recipient) => {
  expect(levelOf(checked(paying(recipient), [], [FRIEND]))).toBe(level);
});

test.each([
  ['a connected account', paying(TWIN), [FRIEND]],
  ['the signer', paying(TWIN, { signers: [FRIEND] }), []],
])('a look-alike of %s is shown beside it', (_, review, connected) => {
  const [{ words }] = dangersOf(checked(review, connected, []));
  expect(words).toContain('your own account');
  expect(words.filter((part) => part.address)).toEqual([
    { address: TWIN, unlike: FRIEND },
    { address: FRIEND, unlike: TWIN },
  ]);
});

test('an address that was paid before is not blamed for its look-alike', () => {
  expect(levelOf(checked(paying(FRIEND), [], [TWIN, FRIEND]))).toBe('green');
});

test('only one who gets what the user gives up counts as paid', () => {
  const recipients = [
    { address: FRIEND, asset: 'SOL', amount: 5n },
    { address: OTHER, asset: MINT, amount: 5n },
  ];
  expect(paidIn(paying(FRIEND, { recipients }))).toEqual([FRIEND]);
});
