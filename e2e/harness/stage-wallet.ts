import { createHash } from 'node:crypto';
import { cp, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { WALLET_DIR } from './paths.ts';

export type LoadOrder = 'wallet-first' | 'lightkeeper-first';

/**
 * Chromium runs content scripts in the order of extension ids, and an id is the hash of the manifest's key.
 * This finds a key whose id sorts before, or after, all but one in 65,536.
 */
export function keyFor(order: LoadOrder): string {
  const prefix = order === 'wallet-first' ? '0000' : 'ffff';
  for (let attempt = 0; ; attempt++) {
    const key = `test wallet ${attempt}`;
    if (createHash('sha256').update(key).digest('hex').startsWith(prefix)) return btoa(key);
  }
}

/** Copies the built wallet into `folder`, tied to its host, and with these fields in its manifest. */
export async function stageWallet(folder: string, hostUrl: string, fields: object): Promise<string> {
  await cp(WALLET_DIR, folder, { recursive: true });
  await writeFile(join(folder, 'host.json'), JSON.stringify({ url: hostUrl }));
  const file = join(folder, 'manifest.json');
  await writeFile(file, JSON.stringify({ ...JSON.parse(await readFile(file, 'utf8')), ...fields }));
  return folder;
}
