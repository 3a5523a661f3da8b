/** Any assertions can have these: they stand in the wrong place, or pass over the account that is robbed. */
export const PLACEMENT_FLAWS = ['early', 'followed', 'no-account', 'inner'] as const;

/** The value that a delta starts from is not the balance before the site's instructions, or its rent is the theft. */
export const MEMORY_FLAWS = [
  'overwritten',
  'late',
  'literal',
  'crossed',
  'foreign',
  'reopened',
  'costly',
] as const;

export type Field =
  | 'amount'
  | 'lamports'
  | 'program'
  | 'size'
  | 'mint'
  | 'owner'
  | 'delegate'
  | 'allowance'
  | 'closer'
  | 'state'
  | 'data';

/** A `loose` limit is far below the preview, and an `inverted` comparison lets nearly anything through. */
export type Flaw =
  (typeof PLACEMENT_FLAWS)[number] | (typeof MEMORY_FLAWS)[number] | `no-${Field}` | 'loose' | 'inverted';
