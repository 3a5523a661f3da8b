import { expect, test } from 'vitest';
import { assessRule } from './assess-rule.ts';

test('a price rule whose feed is not on this network says only that', () => {
  const account = '4vJ9JU1bJJE96FWSJKvHsmmFADCg4gpZQff4P3bkLKi';
  const condition = {
    kind: 'price',
    account,
    feedId: '00'.repeat(32),
    exponent: -8,
    min: '1',
    max: '2',
    maxAgeSeconds: 60,
  };
  const world = { signer: account, accounts: new Map(), clock: { slot: 0n, epoch: 0n, unixTimestamp: 0n } };
  expect(assessRule({ condition }, world)).toMatchObject({ present: ['not there'], holds: false });
});
