import type { Address } from '@solana/kit';
import type { Rule } from '../guard/rules/rule.ts';
import { ALL_SITES } from './damage-log.ts';
import type { Mode, Settings, Site } from './settings.ts';

/** In raw units. A token that is not listed may not leave at all. */
export type SpendingLimit = Readonly<{ lamports: bigint; tokens: ReadonlyMap<Address, bigint> }>;

/** What applies to a request. */
export type SiteSettings = Readonly<{
  mode: Mode;
  /** True when the mode is `block` only until the user has seen the damage report in the options. */
  blockedByDamage: boolean;
  toleranceBps: number;
  toleranceCapBps: number;
  nonceSeconds: number | null;
  spendingLimit: SpendingLimit;
  /** On every network. */
  rules: readonly Rule[];
  /** The network that the site last used. */
  network: string | null;
}>;

const LAXEST_FIRST: readonly Mode[] = ['off', 'preview-only', 'automatic', 'review', 'block'];

/** A frame's request gets the stricter of its own and the top page's settings, and the rules of both. */
export function siteSettings(settings: Settings, origin: string, topOrigin?: string | null): SiteSettings {
  const origins = [origin, topOrigin ?? origin];
  const own = { ...settings.defaults, ...siteOf(settings, origin) };
  const top = { ...settings.defaults, ...siteOf(settings, topOrigin ?? origin) };
  const mode = stricterMode(own.mode, top.mode);
  const damaged = settings.damage.some(({ blocks }) =>
    [ALL_SITES, ...origins].some((site) => site === blocks),
  );
  const tokens = own.tokenLimits.flatMap(({ mint, amount }): [Address, bigint][] => {
    const other = top.tokenLimits.find((limit) => limit.mint === mint);
    return other ? [[mint, lesser(amount, other.amount)]] : [];
  });
  return {
    mode: damaged ? 'block' : mode,
    blockedByDamage: damaged && mode !== 'block',
    toleranceBps: Math.min(own.toleranceBps, top.toleranceBps),
    toleranceCapBps: Math.min(own.toleranceCapBps, top.toleranceCapBps),
    nonceSeconds: settings.defaults.nonceSeconds,
    spendingLimit: { lamports: lesser(own.limitLamports, top.limitLamports), tokens: new Map(tokens) },
    rules: settings.rules.filter(({ site }) => site === null || origins.includes(site)),
    network: own.network ?? null,
  };
}

/** Only what the site has of its own. */
export function siteOf({ sites }: Settings, origin: string): Site {
  return (Object.hasOwn(sites, origin) && sites[origin]) || {};
}

/** Changes some of a site's settings. A field given as undefined follows the defaults again. */
export function withSite(settings: Settings, origin: string, change: Site): Settings {
  const entries = Object.entries({ ...siteOf(settings, origin), ...change });
  const site: Site = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  if (JSON.stringify(site) === JSON.stringify(siteOf(settings, origin))) return settings;
  if (Object.keys(site).length === 0) return withoutSite(settings, origin);
  return { ...settings, sites: { ...settings.sites, [origin]: site } };
}

export function withoutSite(settings: Settings, origin: string): Settings {
  const { [origin]: _forgotten, ...sites } = settings.sites;
  return { ...settings, sites };
}

export function stricterMode(a: Mode, b: Mode): Mode {
  // One asks for the window and the other for the guard; only `review` gives both.
  if ([a, b].includes('preview-only') && [a, b].includes('automatic')) return 'review';
  return LAXEST_FIRST.indexOf(a) > LAXEST_FIRST.indexOf(b) ? a : b;
}

function lesser(a: string, b: string): bigint {
  return BigInt(a) < BigInt(b) ? BigInt(a) : BigInt(b);
}
