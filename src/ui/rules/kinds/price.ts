import { decodePriceFeed } from '../../../accounts/price-feed.ts';
import { MAX_RULE_SECONDS } from '../../../settings/rule-schema.ts';
import { editableNumber, parseNumber } from '../../../settings/typed-number.ts';
import { rangeOf } from '../../../settings/value-schemas.ts';
import { InputFault } from '../../forms/fault.ts';
import { ACCOUNT, type RuleKind } from '../rule-kind.ts';
import { parseHex } from '../typed-bytes.ts';

/** More than a price account holds. */
const FEED_BYTES = 256;

export function editablePrice(raw: bigint | string, exponent: number): string {
  return editableNumber(BigInt(raw) * 10n ** BigInt(Math.max(0, exponent)), Math.max(0, -exponent));
}

export const price: RuleKind<'price'> = {
  title: 'Price',
  example: 'Only while a Pyth feed is fresh, fully verified and between two prices.',
  inputs: () => [
    { ...ACCOUNT, label: 'Pyth price account' },
    { name: 'min', label: 'Lowest price' },
    { name: 'max', label: 'Highest price' },
    { name: 'maxAge', label: 'Published in the last (seconds)', initial: '60' },
    {
      name: 'feedId',
      label: 'Feed id',
      look: 'code',
      pinned: true,
      hint: 'Left empty, it is the feed that the account has now',
    },
  ],
  async build(entries) {
    const account = await entries.account(FEED_BYTES);
    const feed = decodePriceFeed(account);
    if (!feed) throw new InputFault('account', 'This is not a Pyth price account.');
    const { feedId, exponent } = feed;
    if ((entries.optional('feedId', (text) => parseHex(text, 32)) ?? feedId) !== feedId) {
      throw new InputFault('feedId', `The account holds another feed: ${feedId}.`);
    }
    const step = 10n ** BigInt(Math.max(0, exponent));
    const bound = (name: string): bigint => {
      const options = { decimals: Math.max(0, -exponent), range: rangeOf('i64'), unit: '$' };
      const value = entries.read(name, (text) => parseNumber(text, options));
      if (value % step) throw new InputFault(name, `This feed moves in steps of ${step}.`);
      return value / step;
    };
    const [min, max] = [bound('min'), bound('max')];
    if (min > max) throw new InputFault('max', 'This is below the lowest price.');
    const maxAgeSeconds = entries.count('maxAge', MAX_RULE_SECONDS);
    return {
      kind: 'price',
      account: account.address,
      feedId,
      exponent,
      min: String(min),
      max: String(max),
      maxAgeSeconds,
    };
  },
  draftOf: ({ account, feedId, exponent, min, max, maxAgeSeconds }) => ({
    account,
    feedId,
    min: editablePrice(min, exponent),
    max: editablePrice(max, exponent),
    maxAge: String(maxAgeSeconds),
  }),
};
