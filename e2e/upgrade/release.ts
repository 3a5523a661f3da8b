import { execFile, spawnSync } from 'node:child_process';
import { cp, mkdir, mkdtemp, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import AdmZip from 'adm-zip';
import { Lightkeeper } from '../harness/lightkeeper.ts';
import { extensionDir, ROOT, type Target } from '../harness/paths.ts';

const run = promisify(execFile);

/** Release 1.0. */
const COMMIT = '35c6ce52da6a3391b23d5869d769597dddc31592';

export const NO_RELEASE = `The upgrade of a real profile is skipped: it builds release 1.0 from commit ${COMMIT.slice(0, 7)}, which this copy lacks. In a shallow clone, run: git fetch --unshallow`;

export function hasRelease(): boolean {
  return spawnSync('git', ['cat-file', '-e', `${COMMIT}^{commit}`], { cwd: ROOT }).status === 0;
}

/** Builds the release's source into `folder`. It borrows today's packages, so that nothing is downloaded. */
export async function buildRelease(folder: string, target: Target): Promise<void> {
  const scratch = await mkdtemp(join(tmpdir(), 'lightkeeper-release-'));
  const [archive, source] = [join(scratch, 'source.zip'), join(scratch, 'source')];
  try {
    await run('git', ['archive', '--output', archive, COMMIT], { cwd: ROOT });
    new AdmZip(archive).extractAllTo(source);
    await symlink(join(ROOT, 'node_modules'), join(source, 'node_modules'), 'junction');
    const script = `const { build } = await import('wxt'); await build({ browser: '${target}' });`;
    const env = { ...process.env, NODE_ENV: 'production' };
    await run(process.execPath, ['--input-type=module', '-e', script], { cwd: source, env });
    await putBuild(join(source, '.output', `${target}-mv3`), folder);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** Chromium knows an unpacked extension by its folder, so an upgrade must take the old build's place. */
export async function putBuild(build: string, folder: string): Promise<void> {
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true });
  await cp(build, folder, { recursive: true });
}

/** As its user would: puts today's build in the folder, and reloads the extension. The profile stays. */
export async function upgrade({ context, id }: Lightkeeper, folder: string): Promise<Lightkeeper> {
  await putBuild(extensionDir(), folder);
  const page = await context.newPage();
  await page.goto('chrome://extensions');
  // Outside developer mode, Chromium disables an unpacked extension that is reloaded.
  await page.evaluate('chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true })');
  await Promise.all([
    context.waitForEvent('serviceworker', (worker) => worker.url().includes(id)),
    page.evaluate(`chrome.developerPrivate.reload('${id}')`),
  ]);
  await page.close();
  return Lightkeeper.attach(context, id);
}
