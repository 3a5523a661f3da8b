import type { Address } from '@solana/kit';
import type { InfoComparison } from '../../../guard/rules/rule.ts';
import { KNOWN_PROGRAMS } from '../../../programs/list.ts';
import { parseAddress } from '../../../settings/typed-address.ts';
import {
  accepted,
  editableNumber,
  parseNumber,
  parseSol,
  type Typed,
  tidy,
} from '../../../settings/typed-number.ts';
import type { Entries } from '../entries.ts';
import { ACCOUNT, COMPARISONS, chosen, EQUALITIES, type Input, type RuleKind, TRUTHS } from '../rule-kind.ts';

const FIELDS = [
  ['lamports', 'Balance'],
  ['owner', 'Owner program'],
  ['dataLength', 'Size of its data'],
  ['rentEpoch', 'Rent epoch'],
  ['signer', 'Signs the transaction'],
  ['writable', 'Writable in the transaction'],
  ['executable', 'Executable'],
] as const;

function comparisonInputs(field: InfoComparison['field']): Input[] {
  const operator = { name: 'operator', label: 'Must be', options: COMPARISONS };
  const value = { name: 'value', label: 'Value' };
  switch (field) {
    case 'lamports':
      return [operator, { ...value, hint: 'In SOL' }];
    case 'dataLength':
      return [operator, { ...value, hint: 'In bytes' }];
    case 'rentEpoch':
      return [operator, value];
    case 'owner':
      return [
        { ...operator, options: EQUALITIES },
        { ...value, look: 'code', hint: 'An address, or a known owner: System, Token, Token-2022, Stake…' },
      ];
    default:
      return [{ ...value, label: 'Must be', options: TRUTHS }];
  }
}

function parseProgram(text: string): Typed<Address> {
  const wanted = tidy(text)
    .toLowerCase()
    .replace(/ program$/, '');
  const known = [...KNOWN_PROGRAMS].find(([, { name }]) => name.toLowerCase() === wanted);
  return known ? accepted(known[0] as Address) : parseAddress(text);
}

function comparisonIn(entries: Entries): InfoComparison {
  const field = entries.choice('field', FIELDS);
  if (field === 'owner') {
    return {
      field,
      operator: entries.choice('operator', EQUALITIES),
      value: entries.read('value', parseProgram),
    };
  }
  if (field === 'signer' || field === 'writable' || field === 'executable') {
    return { field, value: entries.choice('value', TRUTHS) === 'true' };
  }
  const value = entries.read('value', field === 'lamports' ? parseSol : parseNumber);
  return { field, operator: entries.choice('operator', COMPARISONS), value: String(value) };
}

export const info: RuleKind<'info'> = {
  title: 'Account info',
  example: 'What the chain itself knows of any account, such as its balance or the program that owns it.',
  inputs: (draft) => [
    ACCOUNT,
    { name: 'field', label: 'Property', options: FIELDS },
    ...comparisonInputs(chosen(draft, 'field', FIELDS)),
  ],
  // The account need not exist: that it stays empty is a rule too.
  build: async (entries) => ({
    kind: 'info',
    account: entries.read('account', parseAddress),
    comparison: comparisonIn(entries),
  }),
  draftOf: ({ account, comparison }) => ({
    account,
    field: comparison.field,
    operator: 'operator' in comparison ? comparison.operator : '==',
    value: comparison.field === 'lamports' ? editableNumber(comparison.value, 9) : String(comparison.value),
  }),
};
