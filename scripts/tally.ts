export type Tally = Readonly<{ passed: number; failed: number; skipped: number }>;

export type VitestReport = {
  numPassedTests: number;
  numFailedTests: number;
  numPendingTests: number;
  numTodoTests: number;
};
export type PlaywrightReport = { stats: Record<'expected' | 'unexpected' | 'flaky' | 'skipped', number> };

export function vitestTally(report: VitestReport): Tally {
  const skipped = report.numPendingTests + report.numTodoTests;
  return { passed: report.numPassedTests, failed: report.numFailedTests, skipped };
}

export function playwrightTally({ stats }: PlaywrightReport): Tally {
  return { passed: stats.expected, failed: stats.unexpected + stats.flaky, skipped: stats.skipped };
}

/** A runner that crashed, left no report or passed nothing counts as a failure, whatever it reported. */
export function withExit(reported: Tally | null, exitCode: number | null): Tally {
  const tally = reported ?? { passed: 0, failed: 0, skipped: 0 };
  return exitCode === 0 && tally.passed > 0 ? tally : { ...tally, failed: Math.max(tally.failed, 1) };
}

export function closingLine(tallies: readonly Tally[]): string {
  const sum = (key: keyof Tally): number => tallies.reduce((total, tally) => total + tally[key], 0);
  const skipped = sum('skipped') > 0 ? `, ${sum('skipped')} skipped` : '';
  return `${sum('passed')} passed, ${sum('failed')} failed${skipped}`;
}
