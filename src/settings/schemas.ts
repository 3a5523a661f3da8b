import { isBlockhash } from '@solana/kit';
import * as v from 'valibot';
import {
  type BundleGuard,
  type CustomNetwork,
  type Damage,
  type Defaults,
  MAX_TOLERANCE_BPS,
  MODES,
  NONCE_SECONDS,
  type Site,
  TIP_LAMPORTS,
} from './settings.ts';
import {
  address,
  endpoint,
  fields,
  flag,
  identifier,
  integer,
  list,
  name,
  oneOf,
  origin,
  rangeOf,
  text,
  whole,
} from './value-schemas.ts';

export type FieldSchemas<T> = { readonly [Key in keyof T]-?: v.GenericSchema<Required<T>[Key]> };

const policyFields = {
  mode: oneOf(MODES),
  toleranceBps: integer(0, MAX_TOLERANCE_BPS),
  toleranceCapBps: integer(0, MAX_TOLERANCE_BPS),
  limitLamports: whole(rangeOf('u64')),
  tokenLimits: v.pipe(
    list(fields({ mint: address, amount: whole(rangeOf('u64')), decimals: integer(0, 255) })),
    v.check(
      (limits) => new Set(limits.map(({ mint }) => mint)).size === limits.length,
      'must name each token once',
    ),
  ),
};

export const defaultsFields: FieldSchemas<Defaults> = {
  ...policyFields,
  nonceSeconds: v.nullable(integer(NONCE_SECONDS.min, NONCE_SECONDS.max)),
};

export const siteFields: FieldSchemas<Site> = { ...policyFields, network: identifier };

export const customNetworkSchema: v.GenericSchema<CustomNetwork> = fields({
  id: text((id) => /^custom-[a-z0-9-]{1,57}$/.test(id), 'must be "custom-" and then letters or digits'),
  name,
  genesisHash: v.nullable(text(isBlockhash, 'must be a hash in base 58')),
});

export const bundleGuardSchema: v.GenericSchema<BundleGuard> = fields({
  enabled: flag,
  endpoint: v.nullable(endpoint),
  network: identifier,
  tipLamports: whole(TIP_LAMPORTS),
});

export const damageSchema: v.GenericSchema<Damage> = fields({
  field: v.string(),
  problem: v.string(),
  stored: v.string(),
  blocks: v.nullable(v.union([v.literal('all'), origin])),
});
