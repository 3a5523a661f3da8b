import type { Address } from '@solana/kit';
import type { Phrase } from '../../accounts/phrase.ts';
import type { Chain } from '../../chain/chain.ts';
import { readClock } from '../../chain/inspect.ts';
import { assessRule, type RuleWorld } from '../../guard/rules/assess-rule.ts';
import type { Condition } from '../../guard/rules/rule.ts';
import { ruleAccounts } from '../../guard/rules/rule-guarantees.ts';
import { ruleSize } from '../../guard/rules/rule-size.ts';
import { MAX_COMPARED_BYTES } from '../../settings/rule-schema.ts';
import { parseAddress } from '../../settings/typed-address.ts';
import type { Assets } from '../format/amount.ts';
import { entriesOf, KINDS, type Seed } from './kinds.ts';

/** A rule held against the chain as it is now. `present` and `holds` are null where only a transaction can tell. */
export type Trial = Readonly<{
  condition: Condition;
  words: Phrase;
  present: Phrase | null;
  holds: boolean | null;
  bytes: number;
  fault: string | null;
  assets: Assets;
}>;

/** Stands for whoever will sign, so that words and cost can be worked out. Its balance is never shown. */
const ANY_SIGNER = '1nc1nerator11111111111111111111111111111111' as Address;
/** A price account, a token account with extensions, or the header of a program's data. */
const SMALL_ACCOUNT_BYTES = 1_024;

export async function tryDraft(seed: Seed, chain: Chain): Promise<Trial> {
  const entries = entriesOf(seed, chain);
  const condition = await KINDS[seed.kind].build(entries);
  const wallet = entries.optional('wallet', parseAddress);
  return trialOf(condition, await readWorld([condition], chain, wallet));
}

export async function tryConditions(conditions: readonly Condition[], chain: Chain): Promise<Trial[]> {
  const world = await readWorld(conditions, chain, null);
  return conditions.map((condition) => trialOf(condition, world));
}

/** What can be said of a rule with no network at hand. */
export function describeOffline(condition: Condition): Trial {
  const clock = { slot: 0n, epoch: 0n, unixTimestamp: 0n };
  const trial = trialOf(condition, { signer: ANY_SIGNER, accounts: new Map(), clock, assets: {} });
  return { ...trial, present: null, holds: null, fault: null };
}

type World = RuleWorld & Readonly<{ assets: Assets }>;

async function readWorld(
  conditions: readonly Condition[],
  chain: Chain,
  wallet: Address | null,
): Promise<World> {
  const signer = wallet ?? ANY_SIGNER;
  // By need, so that one rule far into a large account does not make the others download as much.
  const reads = [...Map.groupBy(conditions, bytesNeeded)].map(([maxDataBytes, group]) =>
    chain.readAccounts(
      group.flatMap((condition) => ruleAccounts(condition, signer)),
      { maxDataBytes },
    ),
  );
  const mints = conditions.flatMap(
    (condition) => (condition.kind === 'balance' && condition.token?.mint) || [],
  );
  const [clock, { info }, ...snapshots] = await Promise.all([
    readClock(chain),
    chain.describeAssets(mints),
    ...reads,
  ]);
  const shortestFirst = snapshots
    .flatMap(({ accounts }) => [...accounts])
    .sort(([, a], [, b]) => a.data.length - b.data.length);
  return { signer, clock, assets: info, accounts: new Map(shortestFirst) };
}

function bytesNeeded(condition: Condition): number {
  if (!('offset' in condition)) return SMALL_ACCOUNT_BYTES;
  const length = condition.kind === 'unchanged' ? condition.length : MAX_COMPARED_BYTES;
  return Math.max(SMALL_ACCOUNT_BYTES, condition.offset + length);
}

function trialOf(condition: Condition, world: World): Trial {
  const assessed = assessRule({ condition }, world);
  const { words, present, holds, fault } = assessed;
  const bytes = ruleSize(assessed, world.signer);
  const known = { condition, words, bytes, fault, assets: world.assets };
  const needsTransaction =
    condition.kind === 'info'
      ? ['signer', 'writable'].includes(condition.comparison.field)
      : condition.kind === 'deadline' || (condition.kind === 'balance' && world.signer === ANY_SIGNER);
  return needsTransaction ? { ...known, present: null, holds: null } : { ...known, present, holds };
}
