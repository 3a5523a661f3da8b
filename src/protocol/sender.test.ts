import { expect, test } from 'vitest';
import { areRelated, callerOf, isPage } from './sender.ts';

const [A, B] = ['https://a.example', 'https://b.example'];
const tab = { id: 1, url: `${A}/swap?x=1` };

test.each([
  ['a top page', { origin: A, frameId: 0, tab }, A, null],
  ['a top page whose tab has moved on', { origin: B, frameId: 0, tab }, B, null],
  ['a frame of the same origin', { origin: A, frameId: 4, tab }, A, null],
  ['a frame of another', { origin: B, frameId: 4, tab }, B, A],
  ['a sandboxed frame', { origin: 'null', url: `${A}/`, frameId: 4, tab }, 'null', A],
  ['a sender with a URL and no origin', { url: `${A}/`, frameId: 0, tab }, 'null', null],
  ['a local file', { origin: 'file://', frameId: 0, tab }, 'null', null],
  ['a frame in a page that cannot be seen', { origin: B, frameId: 4, tab: { id: 1 } }, B, 'null'],
])('%s is known by what the browser says', (_, sender, origin, topOrigin) => {
  expect(callerOf(sender)).toEqual({ origin, topOrigin, tab: 1 });
});

test('callers are related by tab or by either site, never by being opaque', () => {
  const caller = (origin, topOrigin, tab) => ({ origin, topOrigin, tab });
  expect(areRelated(caller(A, null, 1), caller(B, null, 1))).toBe(true);
  expect(areRelated(caller(A, null, 1), caller(B, A, 2))).toBe(true);
  expect(areRelated(caller('null', A, 1), caller('null', B, 2))).toBe(false);
});

const REVIEW = 'chrome-extension://id/review.html';

test.each([
  [true, { url: REVIEW, frameId: 0 }],
  [true, { url: `${REVIEW}#dangers`, frameId: 0 }],
  [false, { url: REVIEW, frameId: 3 }],
  [false, { url: 'chrome-extension://id/popup.html' }],
  [false, { url: `${A}/review.html#${REVIEW}`, frameId: 0 }],
  [false, {}],
])('being the review page is %s of %j', (expected, sender) => {
  expect(isPage(sender, REVIEW)).toBe(expected);
});
