import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';
import { ROOT } from './paths.ts';

/** Branded Chrome is left out: it has ignored `--load-extension` since version 137. */
const NAMES = ['chromium', 'chromium-browser'];

function onPath(): string | undefined {
  return (
    (process.env.PATH ?? '')
      .split(delimiter)
      .flatMap((folder) => NAMES.map((name) => join(folder, name)))
      // A snap cannot read the temporary folder that holds the test wallet.
      .find((file) => existsSync(file) && !existsSync('/snap/bin/chromium'))
  );
}

function tryToRun(command: string, args: string[]): void {
  try {
    execFileSync(command, args, { stdio: 'inherit' });
  } catch {
    console.error(`${[command, ...args].join(' ')} failed.`);
  }
}

function install(): void {
  console.log('Chromium was not found. Installing it.');
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    tryToRun('apt-get', ['update', '-qq']);
    tryToRun('apt-get', ['install', '-y', '-qq', 'chromium']);
    if (onPath()) return;
  }
  const cli = join(ROOT, 'node_modules/playwright/cli.js');
  tryToRun(process.execPath, [cli, 'install', '--no-shell', 'chromium']);
}

function installed(): string | undefined {
  return onPath() ?? [chromium.executablePath()].find((file) => existsSync(file));
}

/** The file that `CHROMIUM_PATH` names, else one on `PATH`, else Playwright's, installed if need be. */
export function findChromium(): string {
  const setting = process.env.CHROMIUM_PATH;
  if (setting && !existsSync(setting))
    throw new Error(`CHROMIUM_PATH names ${setting}, which does not exist.`);
  if (!setting && !installed()) install();
  const file = setting || installed();
  if (!file)
    throw new Error('Chromium could not be installed. Install it, or set CHROMIUM_PATH to its file.');
  return file;
}
