import type { EncodedAccount } from '@solana/kit';
import { SLEEPER_ADDRESS } from '../../programs/sleeper.ts';
import { bytes } from '../bytes.ts';
import { FLAGS, LOOKUP_TABLE, named, POOL, SITE, SITE_NONCES, SITE_TABLE, SYSTEM, THIEF } from '../cast.ts';
import { FRESH_TARGETS } from './fresh.ts';
import { METAPLEX_TARGETS } from './metaplex.ts';
import { BLANK_STAKE, NATIVE_TARGETS, nonceData, tableData } from './native.ts';
import { POSITION_SCENERY, POSITION_TARGETS } from './positions.ts';
import { account, SOL, type Target } from './target.ts';
import { TOKEN_SCENERY, TOKEN_TARGETS } from './tokens.ts';

const HOLDINGS = { ...NATIVE_TARGETS, ...TOKEN_TARGETS, ...METAPLEX_TARGETS };
export const TARGETS = { ...HOLDINGS, ...FRESH_TARGETS, ...POSITION_TARGETS };
export type TargetName = keyof typeof TARGETS;
export const HOLDING_NAMES = Object.keys(HOLDINGS) as TargetName[];
export const POSITION_NAMES = Object.keys(POSITION_TARGETS) as TargetName[];
export const FRESH_NAMES = Object.keys(FRESH_TARGETS) as TargetName[];

/** What the site's lookup table holds. */
export const TABLED = [...Object.values(TARGETS), ...TOKEN_SCENERY, ...POSITION_SCENERY]
  .map(({ address }) => address)
  .concat(THIEF, FLAGS);

/** The chain as every site finds it. */
export const GENESIS: readonly EncodedAccount[] = [
  ...Object.values(TARGETS).flatMap((target) => target.state(target.balance, 0n) ?? []),
  ...TOKEN_SCENERY,
  ...POSITION_SCENERY,
  BLANK_STAKE,
  ...[THIEF, SITE, POOL].map((address) => account(address, SYSTEM, bytes(), 10_000n * SOL)),
  ...FLAGS.map((address) => account(address, SLEEPER_ADDRESS, bytes(0n))),
  ...SITE_NONCES.map((address) => account(address, SYSTEM, nonceData(SITE, named(`value of ${address}`)))),
  account(SITE_TABLE, LOOKUP_TABLE, tableData(null, TABLED)),
];

export function shareOf({ balance }: Target, thousandths: number): bigint {
  return (balance * BigInt(thousandths)) / 1_000n;
}
