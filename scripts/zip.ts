import { copyFile, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { type BuildOutput, type Wxt, zip } from 'wxt';
import { isTestCode } from './import-rules.ts';
import { packageFolderOf, renderNotices } from './notices.ts';

const NOTICES = 'THIRD-PARTY-NOTICES.md';

/** What Mozilla's reviewers need to run `npm run zip` themselves. A list, so that no stray file is published. */
const SOURCES = [
  '{src,entrypoints,modules,assets,public,scripts}/**',
  'docs/*.md',
  '{package.json,package-lock.json,tsconfig.json,wxt.config.ts,README.md,LICENSE}',
  NOTICES,
];

async function finishPackage({ config }: Wxt, { steps }: Readonly<BuildOutput>): Promise<void> {
  const modules = steps
    .flatMap(({ chunks }) => chunks)
    .flatMap((each) => ('moduleIds' in each ? each.moduleIds : []));
  const intruder = modules.find((id) => {
    const folder = packageFolderOf(id);
    return folder
      ? folder.endsWith('@solana/web3.js')
      : isTestCode(relative(config.root, id).replaceAll('\\', '/'));
  });
  if (intruder) throw new Error(`${intruder} must not be in the extension.`);
  const notices = renderNotices(modules);
  await writeFile(join(config.outDir, NOTICES), notices);
  await copyFile(join(config.root, 'LICENSE'), join(config.outDir, 'LICENSE'));
  if (process.argv.includes('--write-notices')) await writeFile(join(config.root, NOTICES), notices);
}

process.env.NODE_ENV = 'production';
for (const browser of ['chrome', 'firefox']) {
  await zip({
    browser,
    outDir: process.env.LIGHTKEEPER_BUILD_DIR || '.output',
    zip: { includeSources: SOURCES },
    hooks: { 'build:done': finishPackage },
  });
}
