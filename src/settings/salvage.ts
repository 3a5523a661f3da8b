import * as v from 'valibot';
import { ALL_SITES, DamageLog } from './damage-log.ts';
import { isOrigin } from './origin.ts';
import { ruleSchema } from './rule-schema.ts';
import {
  bundleGuardSchema,
  customNetworkSchema,
  damageSchema,
  defaultsFields,
  siteFields,
} from './schemas.ts';
import { DEFAULT_SETTINGS, type Defaults, NONCE_SECONDS, type Settings, type Site } from './settings.ts';
import { endpoint, identifier, isRecord, origin, type Path } from './value-schemas.ts';

/** What stands in for a damaged value: whatever it was, it was no stricter than this. */
const STRICTEST: Defaults = {
  mode: 'block',
  toleranceBps: 0,
  toleranceCapBps: 0,
  limitLamports: '0',
  tokenLimits: [],
  nonceSeconds: NONCE_SECONDS.min,
};

export type Salvaged = Readonly<{ settings: Settings; found: Settings['damage'] }>;

/**
 * Keeps every sound piece of stored settings and sets the others aside in `damage`; `found` is what this
 * reading added. A damaged value gives way to the strictest one. Where nothing can stand in, as for a rule,
 * the sites that it may have protected are blocked until the user has seen the report.
 */
export function salvage(stored: unknown): Salvaged {
  if (!isRecord(stored)) return unreadable(stored, 'must be an object');
  const log = new DamageLog();
  const bundleGuard = stored.bundleGuard;
  log.unknownFields(stored, DEFAULT_SETTINGS, [], ALL_SITES);
  const settings: Settings = {
    defaults: readDefaults(stored.defaults, log),
    sites: readSites(stored.sites, log),
    endpoints: readEndpoints(stored.endpoints, log),
    customNetworks: log.items(
      withNewId(customNetworkSchema),
      stored.customNetworks,
      ['customNetworks'],
      () => null,
    ),
    // Without it, an already signed transaction needs an acknowledgement instead.
    bundleGuard: log.accepts(bundleGuardSchema, bundleGuard, ['bundleGuard'], null)
      ? bundleGuard
      : DEFAULT_SETTINGS.bundleGuard,
    rules: log.items(withNewId(ruleSchema), stored.rules, ['rules'], siteOfRule),
    damage: [...log.items(damageSchema, stored.damage, ['damage'], () => ALL_SITES), ...log.found],
  };
  return { settings, found: log.found };
}

/** Sets all of the stored settings aside. */
export function unreadable(stored: unknown, problem: string): Salvaged {
  const log = new DamageLog();
  log.setAside(['settings'], problem, stored, ALL_SITES);
  return { settings: { ...DEFAULT_SETTINGS, damage: log.found }, found: log.found };
}

function readDefaults(stored: unknown, log: DamageLog): Defaults {
  const path = ['defaults'];
  const record = log.record(stored, path, ALL_SITES);
  if (!record) return DEFAULT_SETTINGS.defaults;
  log.unknownFields(record, defaultsFields, path, ALL_SITES);
  return { ...STRICTEST, ...readFields(record, Object.entries(defaultsFields), path, log) };
}

function readSites(stored: unknown, log: DamageLog): Settings['sites'] {
  const sites: Record<string, Site> = {};
  for (const [site, entry] of Object.entries(log.record(stored, ['sites'], ALL_SITES) ?? {})) {
    const path = ['sites', site];
    if (!isOrigin(site)) {
      log.setAside(path, 'must be named by an exact origin, such as https://app.example', entry, ALL_SITES);
      continue;
    }
    const record = log.record(entry, path, null) ?? { mode: STRICTEST.mode };
    log.unknownFields(record, siteFields, path, site);
    const present = Object.entries(siteFields).filter(([key]) => key in record);
    sites[site] = readFields(record, present, path, log);
  }
  return sites;
}

function readFields(
  record: Record<string, unknown>,
  schemas: readonly [string, v.GenericSchema][],
  path: Path,
  log: DamageLog,
): Record<string, unknown> {
  const strictest: Record<string, unknown> = STRICTEST;
  return Object.fromEntries(
    schemas.flatMap(([key, schema]) => {
      if (log.accepts(schema, record[key], [...path, key], null)) return [[key, record[key]]];
      return key in strictest ? [[key, strictest[key]]] : [];
    }),
  );
}

function readEndpoints(stored: unknown, log: DamageLog): Settings['endpoints'] {
  const endpoints: Record<string, string[]> = {};
  for (const [network, urls] of Object.entries(log.record(stored, ['endpoints'], null) ?? {})) {
    const path = ['endpoints', network];
    if (v.is(identifier, network)) endpoints[network] = log.items(endpoint, urls, path, () => null);
    else log.setAside(path, "must be named by a network's id", urls, null);
  }
  return endpoints;
}

function siteOfRule(rule: unknown): string {
  return isRecord(rule) && v.is(origin, rule.site) ? rule.site : ALL_SITES;
}

/** A schema for one pass over a list, which refuses an id that it has met before. */
function withNewId<T extends { id: string }>(schema: v.GenericSchema<T>): v.GenericSchema<T> {
  const seen = new Set<string>();
  const isNew = ({ id }: T): boolean => seen.size < seen.add(id).size;
  return v.pipe(schema, v.check(isNew, 'has the id of an earlier one'));
}
