import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const INTRODUCTION = `# Third-party notices

Lightkeeper's packages contain code from the projects below. \`npm run notices\` writes this file from the modules that the bundler puts into them.
`;

/** The innermost package that holds a module, or null for the project's own. */
export function packageFolderOf(moduleId: string): string | null {
  return /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(moduleId.replaceAll('\\', '/'))?.[0] ?? null;
}

function licenceOf(folder: string): { name: string; text: string } {
  const { name, license, author, repository } = JSON.parse(
    readFileSync(join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r', '').trim());
  if (texts.length > 0) return { name, text: texts.join('\n\n') };
  if (!license) throw new Error(`${name} is bundled, and states no licence.`);
  const facts = [`Licence: ${license}`, author && `Author: ${author.name ?? author}`];
  const source = repository && `Source: ${repository.url ?? repository}`;
  return {
    name,
    text: [...facts, source, 'The package includes no licence file.'].filter(Boolean).join('\n'),
  };
}

/** Packages that share a licence text share a section. */
export function renderNotices(moduleIds: Iterable<string>): string {
  const folders = new Set([...moduleIds].flatMap((id) => packageFolderOf(id) ?? []));
  const licences = [...folders].map(licenceOf).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const sections = [...Map.groupBy(licences, ({ text }) => text)].map(([text, packages]) => {
    const [first, ...others] = new Set(packages.map(({ name }) => name));
    const also = others.length > 0 ? `Also ${others.map((name) => `\`${name}\``).join(', ')}.\n\n` : '';
    return `## ${first}\n\n${also}\`\`\`\`text\n${text}\n\`\`\`\`\n`;
  });
  return [INTRODUCTION, ...sections].join('\n');
}
