import { execFile } from 'node:child_process';
import { copyFile, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { bundle } from './bundle.ts';
import { BUILD_DIR, extensionDir, ROOT, type Target, WALLET_DIR } from './paths.ts';

/** In a process of its own: wxt keeps global state, and a test runner's `NODE_ENV` must not reach the build. */
export async function buildExtension(target: Target = 'chrome'): Promise<string> {
  const config = JSON.stringify({ browser: target, outDir: BUILD_DIR });
  const script = `const { build } = await import('wxt'); await build(${config});`;
  const env = { ...process.env, NODE_ENV: 'production' };
  await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT, env });
  return extensionDir(target);
}

export async function buildWallet(): Promise<void> {
  const source = join(ROOT, 'e2e/wallet');
  await mkdir(WALLET_DIR, { recursive: true });
  await copyFile(join(source, 'manifest.json'), join(WALLET_DIR, 'manifest.json'));
  for (const name of ['page', 'fronts', 'bridge', 'background']) {
    await writeFile(join(WALLET_DIR, `${name}.js`), await bundle(join(source, `${name}.ts`)));
  }
}

/** Playwright's global set-up. `LIGHTKEEPER_SKIP_BUILD=1` reuses the last build while only specs change. */
export default async function buildAll(): Promise<void> {
  if (!process.env.LIGHTKEEPER_SKIP_BUILD) await Promise.all([buildExtension(), buildWallet()]);
}
