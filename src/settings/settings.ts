import type { Address } from '@solana/kit';
import type { Rule, Whole } from '../guard/rules/rule.ts';

export const MODES = ['review', 'automatic', 'preview-only', 'off', 'block'] as const;
export type Mode = (typeof MODES)[number];

/** Past half of a change, a guarantee no longer says much about it. */
export const MAX_TOLERANCE_BPS = 5_000;
/** A minute leaves time to confirm in the wallet; anything past a year is "never" in all but name. */
export const NONCE_SECONDS = { min: 60, max: 366 * 86_400 } as const;
/** Jito refuses less; more than 0.01 SOL is what the review calls a dangerous fee. */
export const TIP_LAMPORTS = { min: 1_000n, max: 10_000_000n } as const;

/** `amount` is in raw units. `decimals` is kept so that it can be shown without a network. */
export type TokenLimit = Readonly<{ mint: Address; amount: Whole; decimals: number }>;

/** How a site's requests are treated. */
export type Policy = Readonly<{
  mode: Mode;
  toleranceBps: number;
  /** A swap's own stated limit widens the tolerance up to this. */
  toleranceCapBps: number;
  /** The most SOL that one request may lose in automatic mode, fee included. */
  limitLamports: Whole;
  /** The same for tokens. One that is not listed may not leave at all. */
  tokenLimits: readonly TokenLimit[];
}>;

/** What differs from the defaults on one site, and the network that it last used. */
export type Site = Partial<Policy> & Readonly<{ network?: string }>;

export type Defaults = Policy & Readonly<{ nonceSeconds: number | null }>;

export type CustomNetwork = Readonly<{ id: string; name: string; genesisHash: string | null }>;

export type BundleGuard = Readonly<{
  enabled: boolean;
  endpoint: string | null;
  network: string;
  tipLamports: Whole;
}>;

/** A piece of the stored settings that could not be read. It stays until the user dismisses it. */
export type Damage = Readonly<{
  field: string;
  problem: string;
  /** What was stored there, as JSON. */
  stored: string;
  /** Who is blocked meanwhile, as the piece may have protected them: an origin, `all`, or nobody. */
  blocks: string | null;
}>;

/** Everything that the user chose. Plain JSON. */
export type Choices = Readonly<{
  defaults: Defaults;
  /** By exact origin. */
  sites: Readonly<Record<string, Site>>;
  /** The user's own endpoints, by network id, in the order in which they are tried. */
  endpoints: Readonly<Record<string, readonly string[]>>;
  customNetworks: readonly CustomNetwork[];
  bundleGuard: BundleGuard;
  rules: readonly Rule[];
}>;

export type Settings = Choices & Readonly<{ damage: readonly Damage[] }>;

export const DEFAULT_SETTINGS: Settings = {
  defaults: {
    mode: 'review',
    toleranceBps: 100,
    toleranceCapBps: 1_000,
    limitLamports: '100000000',
    tokenLimits: [],
    nonceSeconds: 600,
  },
  sites: {},
  endpoints: {},
  customNetworks: [],
  bundleGuard: { enabled: false, endpoint: null, network: 'mainnet', tipLamports: '10000' },
  rules: [],
  damage: [],
};
