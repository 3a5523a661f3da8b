import { expect, onTestFinished, test } from 'vitest';
import { issuePasses, spendPasses } from './passes.ts';

test('a pass is good for its own subject, once through each other function', () => {
  onTestFinished(issuePasses(['a'], 'sign', 'feature'));
  expect(spendPasses(['b'], 'sign', 'provider')).toBeNull();
  expect(spendPasses(['a'], 'sign', 'feature')).toBeNull();
  expect(spendPasses(['a'], 'sign', 'provider')).toBe('sign');
  expect(spendPasses(['a'], 'sign', 'provider')).toBeNull();
  expect(spendPasses(['a'], 'sign', 'request')).toBe('sign');
});

test('a pass to sign does not send, and a pass to send may sign', () => {
  onTestFinished(issuePasses(['signed'], 'sign', 'feature'));
  onTestFinished(issuePasses(['sent'], 'send', 'feature'));
  expect(spendPasses(['signed'], 'send', 'provider')).toBeNull();
  expect(spendPasses(['sent'], 'sign', 'provider')).toBe('sign');
});

test('a batch with one stranger in it spends nothing', () => {
  onTestFinished(issuePasses(['a', 'b'], 'sign', 'feature'));
  expect(spendPasses(['a', 'stranger'], 'sign', 'provider')).toBeNull();
  expect(spendPasses(['a', 'a'], 'sign', 'provider')).toBeNull();
  expect(spendPasses(['b', 'a'], 'sign', 'provider')).toBe('sign');
});

test('a pass ends with its call', () => {
  issuePasses(['a'], 'sign', 'feature')();
  expect(spendPasses(['a'], 'sign', 'provider')).toBeNull();
});
