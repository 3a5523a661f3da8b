import { publicHost } from '../../settings/api-keys.ts';
import { MODES, type Settings } from '../../settings/settings.ts';
import { type SiteSettings, siteSettings, stricterMode } from '../../settings/sites.ts';
import { count } from '../format/text.ts';
import { MODE_WORDS } from '../shared/modes.ts';

const LISTED = 5;
/** No origin, so it gets the defaults. */
const NEW_SITES = 'new sites';

/** What an import brings, and each way in which it would guard less: a file can come from a scammer. */
export function summariseImport(
  before: Settings,
  after: Settings,
): Readonly<{ contents: string; warnings: string[] }> {
  const sites = [NEW_SITES, ...Object.keys({ ...before.sites, ...after.sites })];
  const where = (laxer: (old: SiteSettings, next: SiteSettings) => boolean): string[] =>
    sites.filter((site) =>
      laxer(siteSettings({ ...before, damage: [] }, site), siteSettings({ ...after, damage: [] }, site)),
    );
  const rules = new Set(after.rules.map(canonical));
  const known = endpointsOf(before);

  const findings: [string, readonly string[]][] = [
    ...MODES.map((mode): [string, string[]] => [
      `The mode drops to ${MODE_WORDS[mode].name} on`,
      where((old, next) => next.mode === mode && stricterMode(old.mode, mode) !== mode),
    ]),
    ['A tolerance or limit rises on', where(allowsMore)],
    [
      'Rules are removed or changed:',
      before.rules.filter((rule) => !rules.has(canonical(rule))).map(({ name }) => `“${name}”`),
    ],
    [
      'New endpoints will see your transactions and be trusted:',
      endpointsOf(after)
        .filter((url) => !known.includes(url))
        .map(publicHost),
    ],
  ];
  return {
    contents: `The file holds ${count(Object.keys(after.sites).length, 'site')} and ${count(after.rules.length, 'rule')}. They and its defaults take the place of yours. Your endpoints with API keys stay.`,
    warnings: findings
      .filter(([, items]) => items.length > 0)
      .map(([lead, items]) => `${lead} ${some(items)}.`),
  };
}

function allowsMore(old: SiteSettings, next: SiteSettings): boolean {
  return (
    next.toleranceBps > old.toleranceBps ||
    next.toleranceCapBps > old.toleranceCapBps ||
    (next.nonceSeconds ?? Number.POSITIVE_INFINITY) > (old.nonceSeconds ?? Number.POSITIVE_INFINITY) ||
    next.spendingLimit.lamports > old.spendingLimit.lamports ||
    [...next.spendingLimit.tokens].some(
      ([mint, amount]) => amount > (old.spendingLimit.tokens.get(mint) ?? 0n),
    )
  );
}

function endpointsOf({ endpoints, bundleGuard }: Settings): string[] {
  return [...Object.values(endpoints).flat(), ...(bundleGuard.endpoint ? [bundleGuard.endpoint] : [])];
}

/** Storage sorts an object's fields, and a file keeps them as they were written. */
function canonical(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  return `{${Object.entries(value)
    .map(([key, field]) => `${key}:${canonical(field)}`)
    .sort()}}`;
}

function some(items: readonly string[]): string {
  const more = items.length - LISTED;
  return items.slice(0, LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
