import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { packed, unpacked } from './packed.ts';

test.each([
  ['a small value', '{"id":"a"}'],
  ['text of any script', JSON.stringify('é“𝔘\u0000'.repeat(50_000))],
  ['a megabyte that does not repeat', JSON.stringify(randomBytes(750_000).toString('base64'))],
])('%s comes back as it was', async (_, text) => {
  expect(await unpacked(await packed(text))).toBe(text);
});

test('a small value is stored as it is, and a large one shrinks', async () => {
  expect(await packed('{"id":"a"}')).toBe('{"id":"a"}');
  expect((await packed(JSON.stringify(Array(50_000).fill('your wallet')))).length).toBeLessThan(10_000);
});
