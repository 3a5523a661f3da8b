import { expect, onTestFinished, test } from 'vitest';
import { issuePasses, spendPasses } from './passes.ts';

test('a pass is good once, for its own subject, through another function', () => {
  onTestFinished(issuePasses(['a'], false, 'feature'));
  expect(spendPasses(['b'], false, 'provider')).toBe(false);
  expect(spendPasses(['a'], false, 'feature')).toBe(false);
  expect(spendPasses(['a'], false, 'provider')).toBe(true);
  expect(spendPasses(['a'], false, 'provider')).toBe(false);
});

test('a pass to sign does not send, and a pass to send may sign', () => {
  onTestFinished(issuePasses(['signed'], false, 'feature'));
  onTestFinished(issuePasses(['sent'], true, 'feature'));
  expect(spendPasses(['signed'], true, 'provider')).toBe(false);
  expect(spendPasses(['sent'], false, 'provider')).toBe(true);
});

test('a batch with one stranger in it spends nothing', () => {
  onTestFinished(issuePasses(['a', 'b'], false, 'feature'));
  expect(spendPasses(['a', 'stranger'], false, 'provider')).toBe(false);
  expect(spendPasses(['a', 'a'], false, 'provider')).toBe(false);
  expect(spendPasses(['b', 'a'], false, 'provider')).toBe(true);
});

test('a pass ends with its call', () => {
  issuePasses(['a'], false, 'feature')();
  expect(spendPasses(['a'], false, 'provider')).toBe(false);
});
