// The front door of a fresh clone. It runs on the machine's own Node, before anything is installed, and
// hands over to the Node that the project pins.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const NODE = join(ROOT, 'node_modules/node/bin', process.platform === 'win32' ? 'node.exe' : 'node');

const COMMANDS = {
  start: ['e2e/start.ts'],
  test: ['scripts/test.ts'],
  bench: ['e2e/bench/run.ts'],
  build: ['node_modules/wxt/bin/wxt.mjs', 'build'],
  zip: ['scripts/zip.ts'],
  notices: ['scripts/zip.ts', '--write-notices'],
};

/** @type {(message: string) => never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
function packagesIn(file) {
  const path = join(ROOT, file);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

/** @type {() => boolean} */
function isInstalled() {
  // npm writes this record of what it installed as its last step, so a broken-off install has none.
  const installed = packagesIn('node_modules/.package-lock.json');
  const wanted = Object.entries(packagesIn('package-lock.json')).filter(([path]) => path !== '');
  const isMet = ([path, { version, optional }]) =>
    installed[path] ? installed[path].version === version : optional;
  return existsSync(NODE) && wanted.every(isMet);
}

/** @type {() => void} */
function install() {
  console.log('Installing dependencies with npm ci. This takes a minute or two.');
  const options = { cwd: ROOT, stdio: 'inherit', shell: true };
  // Warnings are off because, on an older Node, they are about tools that will run on the pinned one.
  if (spawnSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', options).status !== 0) {
    fail('npm ci failed. Its own output, above, says why.');
  }
  if (!existsSync(NODE)) {
    fail(
      'The package "node" did not fetch Node 24. If npm ignores install scripts here, run: npm rebuild node --ignore-scripts=false',
    );
  }
}

const [name = '', ...rest] = process.argv.slice(2);
if (!Object.hasOwn(COMMANDS, name)) fail(`Usage: node scripts/run.mjs ${Object.keys(COMMANDS).join('|')}`);
const { LIGHTHOUSE_SO } = process.env;
if (LIGHTHOUSE_SO && !existsSync(LIGHTHOUSE_SO)) {
  fail(`LIGHTHOUSE_SO names ${LIGHTHOUSE_SO}, which does not exist. Unset it to use the stand-in.`);
}
if (!isInstalled()) install();

process.env.PATH = [join(ROOT, 'node_modules/.bin'), process.env.PATH].join(delimiter);
const child = spawn(NODE, [...COMMANDS[name], ...rest], { cwd: ROOT, stdio: 'inherit' });
// The terminal sends Ctrl+C to the child as well. Staying alive lets it close its browser first.
process.on('SIGINT', () => {});
process.on('SIGTERM', () => child.kill('SIGTERM'));
child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
