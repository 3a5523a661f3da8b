import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');
export const BUILD_DIR = resolve(ROOT, process.env.LIGHTKEEPER_BUILD_DIR || '.output');
export const WALLET_DIR = join(BUILD_DIR, 'test-wallet');

export type Target = 'chrome' | 'firefox';

export function extensionDir(target: Target = 'chrome'): string {
  return join(BUILD_DIR, `${target}-mv3`);
}
