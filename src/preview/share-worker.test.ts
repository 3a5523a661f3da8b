import { afterEach, expect, test, vi } from 'vitest';
import { mapInTurns, mapSomeAtOnce } from './share-worker.ts';

afterEach(() => void vi.restoreAllMocks());
const items = Array.from({ length: 40 }, (_, index) => index);

test('a message that arrives during long work is seen to before the work ends', async () => {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  const seen = [];
  setTimeout(() => seen.push('message'));
  await mapInTurns(items, (item) => {
    now += 10;
    seen.push(item);
  });
  expect(seen.indexOf('message')).toBe(3);
});

test('results keep their order, whichever call ends first', async () => {
  const later = (item) => new Promise((resolve) => setTimeout(resolve, (item * 7) % 5, item));
  expect(await mapSomeAtOnce(items, later)).toEqual(items);
});

test('no further call starts after one has failed', async () => {
  const work = vi.fn(
    (item) => new Promise((resolve, reject) => setTimeout(item === 0 ? reject : resolve, 5, 'down')),
  );
  await expect(mapSomeAtOnce(items, work)).rejects.toBe('down');
  await new Promise((resolve) => setTimeout(resolve, 50));
  expect(work.mock.calls.length).toBeLessThanOrEqual(16);
});
