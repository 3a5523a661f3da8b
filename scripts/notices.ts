import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const INTRODUCTION = `# Third-party notices

Lightkeeper's packages contain code from the projects below, unmodified but for bundling. The source of each is the npm package of that name. \`npm run notices\` writes this file from the modules that the bundler takes in.

The addresses, symbols and names of listed tokens are taken from github.com/brave/token-lists (MPL-2.0, with data by CoinGecko) and github.com/solana-foundation/tokens (MIT). The ids of price feeds are Pyth's.
`;

type Licence = { credit: string; name: string; text: string };

function readText(file: string): string {
  return readFileSync(file, 'utf8').replaceAll('\r', '').replace(/ +$/gm, '').trim();
}

/** For a package that names its licence and ships no copy of it. */
function standardText(licence: string): string {
  const root = join(import.meta.dirname, '..');
  if (licence === 'MIT') return readText(join(root, 'LICENSE')).replace(/^Copyright.*\n\n/m, '');
  // TypeScript's copy is the bare licence, with no holder filled in.
  if (licence === 'Apache-2.0') return readText(join(root, 'node_modules/typescript/LICENSE'));
  throw new Error(
    `A bundled package ships no copy of its licence, ${licence}. Add that to scripts/notices.ts.`,
  );
}

/** The innermost package that holds a module, or null for the project's own. */
export function packageFolderOf(moduleId: string): string | null {
  return /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(moduleId.replaceAll('\\', '/'))?.[0] ?? null;
}

function licenceOf(folder: string): Licence {
  const { name, license, author } = JSON.parse(readText(join(folder, 'package.json')));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .sort()
    .map((file) => readText(join(folder, file)));
  if (texts.length > 0) return { name, credit: `\`${name}\``, text: texts.join('\n\n') };
  const by = author ? `, by ${author.name ?? author}` : '';
  return { name, credit: `\`${name}\`${by}`, text: standardText(license) };
}

/** Packages that share a licence text share a section. */
export function renderNotices(moduleIds: Iterable<string>): string {
  const folders = new Set([...moduleIds].flatMap((id) => packageFolderOf(id) ?? []));
  const licences = [...folders].map(licenceOf).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const sections = [...Map.groupBy(licences, ({ text }) => text)].map(([text, packages]) => {
    const credits = [...new Set(packages.map(({ credit }) => `- ${credit}`))];
    const title = `${packages[0]?.name}${credits.length > 1 ? ' and others' : ''}`;
    return `## ${title}\n\n${credits.join('\n')}\n\n\`\`\`\`text\n${text}\n\`\`\`\`\n`;
  });
  return [INTRODUCTION, ...sections].join('\n');
}
