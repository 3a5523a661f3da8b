import type { DataComparison } from '../../../guard/rules/rule.ts';
import { INTEGER_TYPES, type IntegerType, widthOf } from '../../../lighthouse/check.ts';
import { MAX_COMPARED_BYTES } from '../../../settings/rule-schema.ts';
import { parseAddress } from '../../../settings/typed-address.ts';
import { rangeOf } from '../../../settings/value-schemas.ts';
import type { Option } from '../../forms/fields.tsx';
import type { Entries } from '../entries.ts';
import {
  ACCOUNT,
  COMPARISONS,
  chosen,
  EQUALITIES,
  type Input,
  OFFSET,
  type RuleKind,
  TRUTHS,
} from '../rule-kind.ts';
import { parseHex, parseInteger } from '../typed-bytes.ts';

type DataType = DataComparison['type'];

export function sizeOf(type: Exclude<DataType, 'bytes'>): number {
  if (type === 'bool') return 1;
  return type === 'address' ? 32 : widthOf(type);
}

export function integerOption<Type extends IntegerType>(type: Type): Option<Type> {
  return [type, `${type.startsWith('u') ? 'Unsigned' : 'Signed'} integer (${type})`];
}

const TYPES: readonly Option<DataType>[] = [
  ...INTEGER_TYPES.map(integerOption),
  ['bool', 'Yes or no'],
  ['address', 'Address'],
  ['bytes', 'Bytes'],
];

function comparisonInputs(type: DataType): Input[] {
  const operator = { name: 'operator', label: 'Must be', options: EQUALITIES };
  const value = { name: 'value', label: 'Value' };
  if (type === 'bool') return [operator, { ...value, options: TRUTHS }];
  if (type === 'address') return [operator, { ...value, look: 'code' }];
  if (type === 'bytes') return [operator, { ...value, look: 'code', hint: 'In hexadecimal' }];
  return [
    { ...operator, options: COMPARISONS },
    { ...value, hint: 'As stored, with no decimals' },
  ];
}

function comparisonIn(entries: Entries): DataComparison {
  const type = entries.choice('type', TYPES);
  const operator = entries.choice('operator', EQUALITIES);
  if (type === 'bool') return { type, operator, value: entries.choice('value', TRUTHS) === 'true' };
  if (type === 'address') return { type, operator, value: entries.read('value', parseAddress) };
  if (type === 'bytes')
    return { type, operator, value: entries.read('value', (text) => parseHex(text, 1, MAX_COMPARED_BYTES)) };
  const value = entries.read('value', (text) => parseInteger(text, rangeOf(type)));
  return { type, operator: entries.choice('operator', COMPARISONS), value: String(value) };
}

export const data: RuleKind<'data'> = {
  title: 'Account data',
  example: 'A value inside an account, such as a game character’s health, after the transaction.',
  inputs: (draft) => [
    ACCOUNT,
    OFFSET,
    { name: 'type', label: 'Type', options: TYPES },
    ...comparisonInputs(chosen(draft, 'type', TYPES)),
  ],
  async build(entries) {
    const account = await entries.account();
    const comparison = comparisonIn(entries);
    const length = comparison.type === 'bytes' ? comparison.value.length / 2 : sizeOf(comparison.type);
    return { kind: 'data', account: account.address, offset: entries.offsetIn(account, length), comparison };
  },
  draftOf: ({ account, offset, comparison: { type, operator, value } }) => ({
    account,
    offset: String(offset),
    type,
    operator,
    value: String(value),
  }),
};
