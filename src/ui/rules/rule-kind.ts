import type { Condition } from '../../guard/rules/rule.ts';
import type { Operator } from '../../lighthouse/check.ts';
import type { Assets } from '../format/amount.ts';
import type { Option } from '../forms/fields.tsx';
import type { Entries } from './entries.ts';

/** The text in each input of a rule's form, by the input's name. Kinds share names, so a draft outlives a switch. */
export type Draft = Readonly<Record<string, string>>;

export type Input = Readonly<{
  name: string;
  label: string;
  hint?: string;
  /** Makes it a menu, whose first option is chosen until another is. */
  options?: readonly Option[];
  /** `code` is an address, a hash or bytes, and takes a whole row. */
  look?: 'code' | 'time';
  initial?: string;
  /** Read from the chain when left empty, and emptied when the account or range that it describes changes. */
  pinned?: boolean;
}>;

export type RuleKind<Kind extends Condition['kind'], C = Extract<Condition, { kind: Kind }>> = Readonly<{
  title: string;
  example: string;
  inputs(draft: Draft): readonly Input[];
  /** Throws `InputFault` for the input that is wrong. */
  build(entries: Entries): Promise<C>;
  draftOf(condition: C, assets: Assets): Draft;
}>;

export const ACCOUNT: Input = { name: 'account', label: 'Account', look: 'code' };
export const OFFSET: Input = { name: 'offset', label: 'Offset', hint: 'In bytes. 0x28 is 40', initial: '0' };

export const EQUALITIES = [
  ['==', 'equal to'],
  ['!=', 'other than'],
] as const;

export const COMPARISONS: readonly Option<Operator>[] = [
  ...EQUALITIES,
  ['>', 'above'],
  ['>=', 'at least'],
  ['<', 'below'],
  ['<=', 'at most'],
];

export const TRUTHS = [
  ['true', 'Yes'],
  ['false', 'No'],
] as const;

export function chosen<Value extends string>(
  draft: Draft,
  name: string,
  options: readonly Option<Value>[],
): Value {
  const option = options.find(([value]) => value === draft[name]) ?? options[0];
  if (!option) throw new Error(`The menu "${name}" has no options.`);
  return option[0];
}

export function textOf(draft: Draft, { name, options, initial }: Input): string {
  return options ? chosen(draft, name, options) : (draft[name] ?? initial ?? '');
}
