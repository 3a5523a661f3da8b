import * as v from 'valibot';
import type { ActivityEntry } from './activity-entry.ts';

const phrase = v.array(
  v.union([
    v.string(),
    v.object({ amount: v.bigint(), asset: v.string() }),
    v.object({ address: v.string() }),
    v.object({ nameOf: v.string() }),
    v.object({ unixTime: v.bigint() }),
  ]),
);

const amounts = v.array(v.object({ asset: v.string(), amount: v.bigint() }));
const verdict = v.picklist(['guarded', 'partly-guarded', 'not-guarded', 'will-fail']);
const level = v.picklist(['green', 'amber', 'red']);

const outlook = v.object({
  changes: v.array(
    v.object({
      asset: v.string(),
      place: v.nullable(phrase),
      expected: v.bigint(),
      limit: v.nullable(v.bigint()),
      stated: v.optional(v.bigint()),
    }),
  ),
  fee: v.bigint(),
  feeAllowance: v.bigint(),
  worstCase: amounts,
  countsFromToday: v.optional(v.boolean()),
  statedCase: v.optional(amounts),
});

const standing = v.object({
  level,
  verdict,
  heldBy: v.nullable(v.picklist(['guard', 'site', 'instructions'])),
  allKnown: v.boolean(),
  cover: v.picklist(['whole', 'part', 'none']),
  edited: v.boolean(),
  reliesOn: v.array(v.string()),
});

const outcome = v.variant('state', [
  v.object({ state: v.picklist(['pending', 'landed', 'expired']) }),
  v.object({
    state: v.literal('rejected'),
    by: v.picklist(['user', 'wallet', 'lightkeeper']),
    reason: v.nullable(v.string()),
  }),
  v.object({
    state: v.literal('stopped'),
    onChain: v.boolean(),
    guarantee: phrase,
    expected: phrase,
    actual: v.nullable(phrase),
    advice: v.string(),
  }),
  v.object({ state: v.picklist(['failed', 'unknown']), reason: v.string() }),
]);

const assetInfo = v.object({
  decimals: v.nullable(v.number()),
  symbol: v.nullable(v.string()),
  name: v.nullable(v.string()),
  multiplier: v.number(),
  standing: v.picklist(['known', 'unknown', 'imitation']),
  item: v.optional(v.boolean()),
});

const entry = v.object({
  id: v.string(),
  at: v.number(),
  origin: v.string(),
  network: v.nullable(v.string()),
  verdict: v.nullable(verdict),
  level: v.optional(level),
  automatic: v.boolean(),
  assets: v.record(v.string(), assetInfo),
  transactions: v.array(
    v.object({
      signature: v.nullable(v.string()),
      outlook: v.nullable(outlook),
      standing: v.optional(standing),
      guarantees: v.array(phrase),
      outcome,
    }),
  ),
});

export function isActivityEntry(value: unknown): value is ActivityEntry {
  return v.is(entry, value);
}

/** The entries that exist, newest first, with the length of each as stored. */
export const activityIndex = v.array(v.object({ id: v.string(), at: v.number(), length: v.number() }));

export type ActivityIndex = v.InferOutput<typeof activityIndex>;
