import * as v from 'valibot';
import type { Condition, Rule } from '../guard/rules/rule.ts';
import { type DeltaType, INTEGER_TYPES, OPERATORS } from '../lighthouse/check.ts';
import {
  address,
  fields,
  flag,
  identifier,
  integer,
  name,
  oneOf,
  origin,
  rangeOf,
  text,
  whole,
} from './value-schemas.ts';

/** The runtime's limit on an account's data. */
export const MAX_ACCOUNT_BYTES = 10 * 1024 * 1024;
/** Longer ranges are cheaper as a hash, and these would crowd the guard out of a transaction. */
export const MAX_COMPARED_BYTES = 256;
export const MAX_RULE_SECONDS = 366 * 86_400;
export const DELTA_TYPES = INTEGER_TYPES.filter((type): type is DeltaType => !type.endsWith('128'));

const u64 = whole(rangeOf('u64'));
const i64 = whole(rangeOf('i64'));
const operator = oneOf(OPERATORS);
const equality = oneOf(['==', '!=']);
const offset = integer(0, MAX_ACCOUNT_BYTES - 1);
const seconds = integer(1, MAX_RULE_SECONDS);
const hash = text((hex) => /^[0-9a-f]{64}$/.test(hex), 'must be 64 lower-case hexadecimal digits');
const bytes = text(
  (hex) => /^([0-9a-f]{2})+$/.test(hex) && hex.length <= 2 * MAX_COMPARED_BYTES,
  `must be 1 to ${MAX_COMPARED_BYTES} bytes in lower-case hexadecimal`,
);

function unknownVariant({ expected }: v.VariantIssue): string {
  if (expected === 'Object') return 'must be an object';
  return `must be one of: ${[...new Set(expected.match(/\w+/g))].join(', ')}`;
}

const dataComparison = v.variant(
  'type',
  [
    ...INTEGER_TYPES.map((type) => fields({ type: v.literal(type), operator, value: whole(rangeOf(type)) })),
    fields({ type: v.literal('bool'), operator: equality, value: flag }),
    fields({ type: v.literal('address'), operator: equality, value: address }),
    fields({ type: v.literal('bytes'), operator: equality, value: bytes }),
  ],
  unknownVariant,
);

const infoComparison = v.variant(
  'field',
  [
    fields({ field: v.picklist(['lamports', 'dataLength', 'rentEpoch']), operator, value: u64 }),
    fields({ field: v.literal('owner'), operator: equality, value: address }),
    fields({ field: v.picklist(['signer', 'writable', 'executable']), value: flag }),
  ],
  unknownVariant,
);

const condition: v.GenericSchema<Condition> = v.variant(
  'kind',
  [
    fields({
      kind: v.literal('balance'),
      token: v.nullable(fields({ mint: address, program: address })),
      atLeast: u64,
    }),
    fields({
      kind: v.literal('price'),
      account: address,
      feedId: hash,
      exponent: integer(-32, 32),
      min: i64,
      max: i64,
      maxAgeSeconds: seconds,
    }),
    fields({ kind: v.literal('data'), account: address, offset, comparison: dataComparison }),
    fields({ kind: v.literal('change'), account: address, offset, type: oneOf(DELTA_TYPES), atMost: u64 }),
    fields({ kind: v.literal('info'), account: address, comparison: infoComparison }),
    fields({
      kind: v.literal('unchanged'),
      account: address,
      offset,
      length: integer(0, MAX_ACCOUNT_BYTES),
      whole: flag,
      hash,
    }),
    fields({ kind: v.literal('program'), program: address, programData: address, deploySlot: u64 }),
    fields({
      kind: v.literal('time'),
      field: oneOf(['slot', 'epoch', 'unixTimestamp']),
      when: oneOf(['before', 'after']),
      value: whole({ min: 0n, max: rangeOf('i64').max }),
    }),
    fields({ kind: v.literal('deadline'), seconds }),
  ],
  unknownVariant,
);

export const ruleSchema: v.GenericSchema<Rule> = fields({
  id: identifier,
  name,
  site: v.nullable(origin),
  network: identifier,
  condition: v.pipe(
    condition,
    v.check(
      (rule) => rule.kind !== 'price' || BigInt(rule.min) <= BigInt(rule.max),
      'must have a min that is not above its max',
    ),
    v.check(
      (rule) => rule.kind !== 'unchanged' || (rule.whole ? rule.offset === 0 : rule.length > 0),
      'must cover the whole account from offset 0, or at least one byte',
    ),
  ),
});
