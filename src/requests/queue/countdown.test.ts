import { expect, test } from 'vitest';
import { Countdown } from './countdown.ts';

/** When the review closes, for a blockhash made at time 0 and a reading every two seconds. */
function closingTime(blockMs, silentFrom = Number.POSITIVE_INFINITY) {
  const countdown = new Countdown();
  for (let now = 1_000; ; now += 100) {
    if (now % 2_000 === 1_000 && now < silentFrom) countdown.note(150 - Math.floor(now / blockMs), now);
    if (now >= countdown.closesAt) return now;
  }
}

test.each([200, 250, 400])('with blocks of %i ms, a review closes about 5 s before the end', (blockMs) => {
  expect(Math.abs(150 * blockMs - 5_000 - closingTime(blockMs))).toBeLessThanOrEqual(1_500);
});

test('the count runs on while the node is silent', () => {
  expect(closingTime(250, 4_000)).toBe(32_500);
});

test('a chain that stands still uses up no time', () => {
  const countdown = new Countdown();
  for (let now = 0; now <= 100_000; now += 2_000) countdown.note(150, now);
  expect(countdown.closesAt).toBe(132_500);
});

test('a blockhash that is alive for an unknown time has no count', () => {
  const countdown = new Countdown();
  countdown.note(150, 0);
  countdown.note(null, 2_000);
  expect(countdown.closesAt).toBeNull();
});
