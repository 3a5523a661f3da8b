import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { type Localnet, startLocalnet } from '../localnet/index.ts';
import { fetchProgram } from './fetch-program.ts';
import {
  DEPLOYED_LIGHTHOUSE,
  deployedLighthouse,
  LIGHTHOUSE_ADDRESS,
  loadLighthouse,
  sha256,
  standInLighthouse,
} from './load.ts';

let net: Localnet;
let cwd: string;
beforeEach(async () => {
  net = await startLocalnet({ lighthouse: false });
  cwd = mkdtempSync(join(tmpdir(), 'dump-'));
});
afterEach(async () => {
  await net.close();
  rmSync(cwd, { recursive: true });
});

const dump = (): Promise<unknown> =>
  promisify(execFile)(process.execPath, [join(import.meta.dirname, 'dump-lighthouse.ts'), net.url], { cwd });

test('a program is fetched byte for byte, and one with another hash is not saved', async () => {
  loadLighthouse(net.svm, standInLighthouse());
  expect(sha256(await fetchProgram(net.url, LIGHTHOUSE_ADDRESS))).toBe(sha256(standInLighthouse()));
  await expect(dump()).rejects.toThrow('Nothing was saved');
  expect(readdirSync(cwd)).toEqual([]);
});

test('a network without Lighthouse is named as such', async () => {
  await expect(fetchProgram(net.url, LIGHTHOUSE_ADDRESS)).rejects.toThrow('is not deployed');
});

test.runIf(deployedLighthouse())('the deployed program is saved in the cache', async () => {
  loadLighthouse(net.svm);
  await dump();
  expect(sha256(readFileSync(join(cwd, '.cache', 'lighthouse.so')))).toBe(DEPLOYED_LIGHTHOUSE.sha256);
});
