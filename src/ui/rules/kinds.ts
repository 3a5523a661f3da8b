import type { Chain } from '../../chain/chain.ts';
import type { Condition } from '../../guard/rules/rule.ts';
import type { Assets } from '../format/amount.ts';
import { Entries } from './entries.ts';
import { balance } from './kinds/balance.ts';
import { change } from './kinds/change.ts';
import { data } from './kinds/data.ts';
import { info } from './kinds/info.ts';
import { price } from './kinds/price.ts';
import { program } from './kinds/program.ts';
import { deadline, time } from './kinds/time.ts';
import { unchanged } from './kinds/unchanged.ts';
import { type Draft, type RuleKind, textOf } from './rule-kind.ts';

export type Kind = Condition['kind'];

export const KINDS: { readonly [K in Kind]: RuleKind<K> } = {
  balance,
  price,
  data,
  change,
  info,
  unchanged,
  program,
  time,
  deadline,
};

/** What a form starts from. */
export type Seed = Readonly<{ kind: Kind; draft: Draft }>;

export function seedOf(condition: Condition, assets: Assets): Seed {
  const form: RuleKind<Kind> = KINDS[condition.kind];
  return { kind: condition.kind, draft: form.draftOf(condition, assets) };
}

/** Only what the form shows: text left behind by another kind must not count. */
export function entriesOf({ kind, draft }: Seed, chain: Chain): Entries {
  const shown = KINDS[kind].inputs(draft).map((input) => [input.name, textOf(draft, input)]);
  return new Entries(Object.fromEntries(shown), chain);
}

/** The inputs that say which bytes a pinned value describes. */
const LOCATING = ['account', 'scope', 'offset', 'length'];

export function withText({ kind, draft }: Seed, name: string, text: string): Seed {
  const pinned = LOCATING.includes(name) ? KINDS[kind].inputs(draft).filter((input) => input.pinned) : [];
  return {
    kind,
    draft: { ...draft, ...Object.fromEntries(pinned.map((input) => [input.name, ''])), [name]: text },
  };
}
