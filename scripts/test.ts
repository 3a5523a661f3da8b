import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChromium } from '../e2e/harness/find-chromium.ts';
import { lighthouseInUse } from '../e2e/programs/load.ts';
import { closingLine, playwrightTally, type Tally, vitestTally, withExit } from './tally.ts';

const folder = mkdtempSync(join(tmpdir(), 'lightkeeper-reports-'));
const unitReport = join(folder, 'unit.json');
const browserReport = join(folder, 'browser.json');

function run<Report>(args: string[], reportFile: string, count: (report: Report) => Tally): Tally {
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit' });
  return withExit(
    existsSync(reportFile) ? count(JSON.parse(readFileSync(reportFile, 'utf8'))) : null,
    status,
  );
}

function runUnitTests(): Tally {
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${unitReport}`];
  return run(['node_modules/vitest/vitest.mjs', 'run', ...reporters], unitReport, vitestTally);
}

function runBrowserTests(): Tally {
  // Here, so that installing it is not charged to the first test's time.
  process.env.CHROMIUM_PATH = findChromium();
  process.env.PLAYWRIGHT_JSON_OUTPUT_FILE = browserReport;
  const args = ['node_modules/@playwright/test/cli.js', 'test', '--reporter=list,json'];
  return run(args, browserReport, playwrightTally);
}

const tallies = [runUnitTests, runBrowserTests].map((runTests) => {
  try {
    return runTests();
  } catch (error) {
    console.error(String(error));
    return withExit(null, null);
  }
});
rmSync(folder, { recursive: true });
console.log(`\nLighthouse: ${lighthouseInUse()}.\n${closingLine(tallies)}`);
process.exitCode = tallies.some(({ failed }) => failed > 0) ? 1 : 0;
