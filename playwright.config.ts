import { join } from 'node:path';
import { defineConfig } from '@playwright/test';
import { BUILD_DIR } from './e2e/harness/paths.ts';

export default defineConfig({
  testDir: 'e2e/specs',
  testMatch: '**/*.spec.ts',
  globalSetup: './e2e/harness/build.ts',
  outputDir: join(BUILD_DIR, 'test-results'),
  // A browser, two extensions and a localnet keep two cores busy.
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  // Generous, because tests wait on conditions and a slow machine must not fail them.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
});
