import { expect, test } from 'vitest';
import { closingLine, playwrightTally, vitestTally, withExit } from './tally.ts';

const green = { passed: 5, failed: 0, skipped: 0 };

test.each([
  ['a clean run', green, 0, '5 passed, 0 failed'],
  ['failed tests', { passed: 5, failed: 2, skipped: 1 }, 1, '5 passed, 2 failed, 1 skipped'],
  ['an error outside any test', green, 1, '5 passed, 1 failed'],
  ['a runner that was killed', null, null, '0 passed, 1 failed'],
  ['a runner that left no report', null, 0, '0 passed, 1 failed'],
  [
    'a run in which all was skipped',
    { passed: 0, failed: 0, skipped: 3 },
    0,
    '0 passed, 1 failed, 3 skipped',
  ],
])('the closing line tells the truth about %s', (_, reported, exitCode, line) => {
  expect(closingLine([withExit(reported, exitCode)])).toBe(line);
});

test('both runners are added up, and a flaky test counts as failed', () => {
  const unit = vitestTally({ numPassedTests: 7, numFailedTests: 1, numPendingTests: 2, numTodoTests: 1 });
  const browser = playwrightTally({ stats: { expected: 3, unexpected: 1, flaky: 1, skipped: 1 } });
  expect(closingLine([unit, browser])).toBe('10 passed, 3 failed, 4 skipped');
});
