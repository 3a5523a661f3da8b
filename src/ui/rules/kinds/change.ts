import { widthOf } from '../../../lighthouse/check.ts';
import { DELTA_TYPES } from '../../../settings/rule-schema.ts';
import { rangeOf } from '../../../settings/value-schemas.ts';
import { ACCOUNT, OFFSET, type RuleKind } from '../rule-kind.ts';
import { parseInteger } from '../typed-bytes.ts';
import { integerOption } from './data.ts';

const TYPES = DELTA_TYPES.map(integerOption);

export const change: RuleKind<'change'> = {
  title: 'Change',
  example: 'A number inside an account moves by no more than this in one transaction, up or down.',
  inputs: () => [
    ACCOUNT,
    OFFSET,
    { name: 'type', label: 'Type', options: TYPES },
    { name: 'atMost', label: 'Moves by at most', hint: 'As stored, with no decimals' },
  ],
  async build(entries) {
    const account = await entries.account();
    const type = entries.choice('type', TYPES);
    const offset = entries.offsetIn(account, widthOf(type));
    const { min, max } = rangeOf(type);
    const atMost = entries.read('atMost', (text) => parseInteger(text, { min: 0n, max: max - min }));
    return { kind: 'change', account: account.address, offset, type, atMost: String(atMost) };
  },
  draftOf: ({ account, offset, type, atMost }) => ({ account, offset: String(offset), type, atMost }),
};
