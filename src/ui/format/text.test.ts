import { expect, test } from 'vitest';
import { clip, formatAge, formatTime } from './text.ts';

test('clipping never cuts a character in two', () => {
  expect([clip('🦑🦑🦑🦑', 3), clip('🦑🦑🦑', 3)]).toEqual(['🦑🦑…', '🦑🦑🦑']);
});

test('a time that no date can hold is given as its number', () => {
  expect(formatTime(2n ** 63n - 1n)).toBe('Unix time 9223372036854775807');
});

test.each([
  [-5_000, 'just now'],
  [59 * 60_000, '59 min ago'],
  [3_600_000, '1 hour ago'],
  [49 * 3_600_000, '2 days ago'],
])('an age of %s ms reads "%s"', (age, text) => expect(formatAge(age)).toBe(text));
