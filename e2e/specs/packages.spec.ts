import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@playwright/test';
import AdmZip from 'adm-zip';
import { findFirefox, NO_FIREFOX } from '../firefox/find-firefox.ts';
import { launchFirefox } from '../firefox/launch.ts';
import { solDrainer } from '../harness/drainer.ts';
import { launchChromium } from '../harness/launch.ts';
import { expectStopped } from '../harness/outcomes.ts';
import { ROOT } from '../harness/paths.ts';
import { serve } from '../harness/serve.ts';
import { Site } from '../harness/site.ts';
import * as world from '../localnet/fixtures.ts';
import { startLocalnet } from '../localnet/index.ts';

let folder: string;
let packages: Record<string, AdmZip>;

async function makePackages(root, outDir) {
  const env = { ...process.env, LIGHTKEEPER_BUILD_DIR: outDir };
  await promisify(execFile)(process.execPath, ['scripts/zip.ts'], { cwd: root, env });
  const open = (kind) =>
    new AdmZip(
      join(
        outDir,
        readdirSync(outDir).find((name) => name.endsWith(`-${kind}.zip`)),
      ),
    );
  return { chrome: open('chrome'), firefox: open('firefox'), sources: open('sources') };
}

function unpack(kind) {
  const path = join(folder, `unpacked ${kind}`);
  packages[kind].extractAllTo(path);
  return path;
}

const namesIn = (zip) => zip.getEntries().map(({ entryName }) => entryName);
const hashesOf = (zip) =>
  Object.fromEntries(
    namesIn(zip).map((name) => [name, createHash('sha256').update(zip.readFile(name)).digest('hex')]),
  );
const filesWith = (zip, kinds, pattern) =>
  namesIn(zip).filter((name) => kinds.test(name) && pattern.test(zip.readAsText(name)));

test.beforeAll(async () => {
  test.setTimeout(300_000);
  folder = mkdtempSync(join(tmpdir(), 'lightkeeper-packages-'));
  packages = await makePackages(ROOT, join(folder, 'output'));
});
test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('a second build, from the source archive in another folder, has the same contents', async () => {
  test.setTimeout(300_000);
  const sources = unpack('sources');
  symlinkSync(join(ROOT, 'node_modules'), join(sources, 'node_modules'), 'junction');
  const again = await makePackages(sources, join(sources, '.output'));
  for (const kind of ['chrome', 'firefox', 'sources'])
    expect(hashesOf(again[kind])).toEqual(hashesOf(packages[kind]));
});

for (const kind of ['chrome', 'firefox']) {
  test(`the ${kind} package holds no test code, source map or remote code`, () => {
    const zip = packages[kind];
    const expected = /^(LICENSE|THIRD-PARTY-NOTICES\.md|manifest\.json|.+\.(js|css|html|png|svg))$/;
    expect(namesIn(zip).filter((name) => !expected.test(name))).toEqual([]);
    expect(filesWith(zip, /\.js$/, /L2TExMFKdjpN9kozasaurPirfHy9P8sbXoAN1qA3S95/)).not.toEqual([]);
    expect(
      filesWith(zip, /\.(js|css)$/, /sourceMappingURL|test-wallet|S1eeper|litesvm|vitest|playwright/i),
    ).toEqual([]);
    expect(
      filesWith(zip, /\.js$/, /\beval\(|\bnew Function\(|importScripts\(|\b(import\(|from ?)["'`]https?:/),
    ).toEqual([]);
    expect(filesWith(zip, /\.(html|css)$/, /(src=|href=|url\(|@import ?)["']?(https?:)?\/\//)).toEqual([]);
  });

  test(`the ${kind} package has a strict policy, exposes no page, and uses each permission`, () => {
    const manifest = JSON.parse(packages[kind].readAsText('manifest.json'));
    const policy = manifest.content_security_policy.extension_pages;
    expect(policy).toContain("default-src 'none'");
    expect(policy).toMatch(/script-src 'self'(;|$)/);
    expect(policy).not.toContain('unsafe');
    expect(manifest.web_accessible_resources ?? []).toEqual([]);
    expect(manifest.externally_connectable?.matches ?? []).toEqual([]);
    expect(manifest.permissions.toSorted()).toEqual(['alarms', 'storage']);
    for (const name of manifest.permissions) {
      expect(packages[kind].readAsText('background.js').includes(`.${name}.`), name).toBe(true);
    }
  });

  test(`the ${kind} package carries the licence and the committed notices`, () => {
    for (const name of ['LICENSE', 'THIRD-PARTY-NOTICES.md']) {
      const committed = readFileSync(join(ROOT, name), 'utf8').replaceAll('\r', '');
      expect(packages[kind].readAsText(name), 'After a change of dependencies, run: npm run notices').toBe(
        committed,
      );
    }
  });
}

async function expectToStopDrainer(browser, { useLocalnet, open, approve }) {
  const [localnet, server] = await Promise.all([startLocalnet(), serve()]);
  try {
    await useLocalnet(localnet.url);
    const [user] = (await browser.walletHost.newWallet(localnet.url)).accounts;
    world.fund(localnet, user.address, 10n * world.SOL);
    const { instruction, wake } = solDrainer(localnet, user);
    const site = await open(server.origin);
    const signing = site.sign(world.buildTransaction(localnet, { payer: user, instructions: [instruction] }));
    await approve();
    const signed = await signing;
    wake();
    const stopped = world.sendWire(localnet, signed);
    expectStopped(stopped);
    expect(world.readLamports(localnet, user.address)).toBe(10n * world.SOL - stopped.fee);
  } finally {
    await Promise.all([browser.close(), localnet.close(), server.close()]);
  }
}

test('the chrome package, unpacked elsewhere, stops the drainer in a new profile', async () => {
  const chromium = await launchChromium({ extension: unpack('chrome') });
  await expectToStopDrainer(chromium, {
    useLocalnet: (url) => chromium.lightkeeper.useLocalnet(url),
    approve: () => chromium.lightkeeper.approve(),
    async open(origin) {
      const page = await chromium.context.newPage();
      await page.goto(origin);
      return new Site(page, origin);
    },
  });
});

test('the firefox package, unpacked elsewhere, stops the drainer in a new profile', async () => {
  test.skip(!findFirefox(), NO_FIREFOX);
  const firefox = await launchFirefox({ extension: unpack('firefox') });
  await expectToStopDrainer(firefox, { ...firefox, approve: () => firefox.press('Approve') });
});
