import { type Address, getBase16Encoder } from '@solana/kit';
import { DEPLOY_SLOT } from '../../accounts/native/program-data.ts';
import { type Phrase, say, sol } from '../../accounts/phrase.ts';
import { FULLY_VERIFIED, PRICE_OFFSETS, priceInWords } from '../../accounts/price-feed.ts';
import { type Guarantee, present } from '../../accounts/reading.ts';
import { associatedAddress } from '../../accounts/token/token-state.ts';
import type { Check } from '../../lighthouse/check.ts';
import type { Accounts } from '../../solana/account.ts';
import { addressBytes } from '../../solana/addresses.ts';
import { PYTH_RECEIVERS } from '../../solana/well-known.ts';
import type { Clock } from '../simulation.ts';
import type { Condition, DataComparison, InfoComparison } from './rule.ts';
import { OPERATOR_WORDS } from './value-words.ts';

/** A rule in words, and its checks. The first one's value is the rule's present value. */
export type RuleGuarantees = Readonly<{ words: Phrase; guarantees: readonly [Guarantee, ...Guarantee[]] }>;

const hex = getBase16Encoder();
const INFO_NAMES = { lamports: 'balance', dataLength: 'data length', rentEpoch: 'rent epoch' } as const;

export function ruleAccounts(condition: Condition, signer: Address): Address[] {
  if (condition.kind === 'balance') {
    return [
      condition.token ? associatedAddress(signer, condition.token.mint, condition.token.program) : signer,
    ];
  }
  if (condition.kind === 'program') return [condition.programData];
  return 'account' in condition ? [condition.account] : [];
}

type Single = Readonly<
  { words: Phrase; check: Check } & Pick<Guarantee, 'asset' | 'exponent' | 'fromApproval'>
>;

function dataRule(account: Address, offset: number, comparison: DataComparison): Single {
  const field = say`at offset ${String(offset)} of ${{ address: account }}`;
  const is = comparison.operator === '!=' ? 'is not' : 'is';
  switch (comparison.type) {
    case 'address':
      return {
        words: say`the address ${field} ${is} ${{ address: comparison.value }}`,
        check: {
          kind: 'bytes',
          offset,
          operator: comparison.operator,
          value: addressBytes(comparison.value),
        },
      };
    case 'bytes':
      return {
        words: say`the data ${field} ${is} ${comparison.value}`,
        check: { kind: 'bytes', offset, operator: comparison.operator, value: hex.encode(comparison.value) },
      };
    case 'bool':
      return {
        words: say`the flag ${field} ${is} ${String(comparison.value)}`,
        check: {
          kind: 'integer',
          offset,
          type: 'u8',
          operator: comparison.operator,
          value: BigInt(comparison.value),
        },
      };
    default: {
      const { type, operator, value } = comparison;
      return {
        words: say`the number ${field} is ${OPERATOR_WORDS[operator]} ${value}`,
        check: { kind: 'integer', offset, type, operator, value: BigInt(value) },
      };
    }
  }
}

function infoRule(address: Address, comparison: InfoComparison): Single {
  const account = { address };
  if (comparison.field === 'owner') {
    const { operator, value } = comparison;
    return {
      words: say`${account} ${operator === '==' ? 'belongs' : 'does not belong'} to program ${{ address: value }}`,
      check: { kind: 'program', operator, value },
    };
  }
  if (!('operator' in comparison)) {
    const { field, value } = comparison;
    return {
      words: say`${account} is ${value ? '' : 'not '}${field === 'signer' ? 'a signer' : field}`,
      check: { kind: field, value },
    };
  }
  const { field, operator } = comparison;
  const value = BigInt(comparison.value);
  const isSol = field === 'lamports';
  const words = say`the ${INFO_NAMES[field]} of ${account} is ${OPERATOR_WORDS[operator]} ${isSol ? sol(value) : String(value)}`;
  return { words, check: { kind: field, operator, value }, asset: isSol ? 'SOL' : undefined };
}

function priceRule(
  { account, feedId, exponent, min, max, maxAgeSeconds }: Extract<Condition, { kind: 'price' }>,
  accounts: Accounts,
): [Phrase, Single, ...Single[]] {
  // An assertion cannot say "one or the other", so it names the receiver that owns the account today.
  const receiver = PYTH_RECEIVERS.find((it) => it === accounts.get(account)?.program) ?? PYTH_RECEIVERS[0];
  const feed = say`the price in ${{ address: account }}`;
  const [low, high] = [min, max].map((price) => priceInWords(BigInt(price), exponent)) as [string, string];
  const price = { kind: 'integer', offset: PRICE_OFFSETS.price, type: 'i64' } as const;
  const fresh = `at most ${maxAgeSeconds} seconds old`;
  return [
    say`${feed} is between ${low} and ${high}, and ${fresh}`,
    {
      words: say`${feed} is at least ${low}`,
      exponent,
      check: { ...price, operator: '>=', value: BigInt(min) },
    },
    {
      words: say`${feed} is at most ${high}`,
      exponent,
      check: { ...price, operator: '<=', value: BigInt(max) },
    },
    {
      words: say`${feed} is ${fresh}`,
      check: { kind: 'age', offset: PRICE_OFFSETS.publishTime, seconds: BigInt(maxAgeSeconds) },
    },
    { words: say`${feed} comes from Pyth`, check: { kind: 'program', operator: '==', value: receiver } },
    {
      words: say`${feed} is fully verified`,
      check: {
        kind: 'integer',
        offset: PRICE_OFFSETS.level,
        type: 'u8',
        operator: '==',
        value: BigInt(FULLY_VERIFIED),
      },
    },
    {
      words: say`${feed} is of the same feed`,
      check: { kind: 'bytes', offset: PRICE_OFFSETS.feedId, operator: '==', value: hex.encode(feedId) },
    },
    {
      words: say`${feed} has the same exponent`,
      check: {
        kind: 'integer',
        offset: PRICE_OFFSETS.exponent,
        type: 'i32',
        operator: '==',
        value: BigInt(exponent),
      },
    },
  ];
}

function partsOf(condition: Condition, clock: Clock, accounts: Accounts): [Phrase, Single, ...Single[]] {
  const whole = (first: Single, ...others: Single[]): [Phrase, Single, ...Single[]] => [
    first.words,
    first,
    ...others,
  ];
  switch (condition.kind) {
    case 'balance': {
      const [asset, value] = [condition.token?.mint ?? 'SOL', BigInt(condition.atLeast)] as const;
      return whole({
        words: say`you keep at least ${{ amount: value, asset }}`,
        asset,
        check: { kind: condition.token ? 'tokenAmount' : 'lamports', operator: '>=', value },
      });
    }
    case 'price':
      return priceRule(condition, accounts);
    case 'data':
      return whole(dataRule(condition.account, condition.offset, condition.comparison));
    case 'info':
      return whole(infoRule(condition.account, condition.comparison));
    case 'change': {
      const { account, offset, type, atMost } = condition;
      const words = say`the number at offset ${String(offset)} of ${{ address: account }} moves by at most ${atMost}`;
      const delta = { kind: 'delta', measure: { of: 'data', offset, type } } as const;
      return whole(
        { words, check: { ...delta, operator: '<=', value: BigInt(atMost) } },
        { words, check: { ...delta, operator: '>=', value: -BigInt(atMost) } },
      );
    }
    case 'unchanged': {
      const { account, offset, length, hash } = condition;
      const words = say`${condition.whole ? 'the data' : `bytes ${offset} to ${offset + length - 1}`} of ${{ address: account }} ${condition.whole ? 'is' : 'are'} unchanged`;
      const size = condition.whole && {
        words,
        check: { kind: 'dataLength', operator: '==', value: BigInt(length) } as const,
      };
      return whole(
        { words, check: { kind: 'hash', offset, length, hash: hex.encode(hash) } },
        ...present([size]),
      );
    }
    case 'program': {
      const words = say`program ${{ address: condition.program }} has not been redeployed since slot ${condition.deploySlot}`;
      return whole({
        words,
        check: {
          kind: 'integer',
          offset: DEPLOY_SLOT[0],
          type: 'u64',
          operator: '==',
          value: BigInt(condition.deploySlot),
        },
      });
    }
    case 'time': {
      const { field, when } = condition;
      const value = BigInt(condition.value);
      const words = say`it lands ${when} ${field === 'unixTimestamp' ? { unixTime: value } : `${field} ${value}`}`;
      return whole({
        words,
        check: { kind: 'clock', field, operator: when === 'before' ? '<' : '>', value },
      });
    }
    case 'deadline': {
      const value = clock.unixTimestamp + BigInt(condition.seconds);
      const words = say`it lands within ${String(condition.seconds)} seconds of your approval`;
      return whole({
        words,
        fromApproval: true,
        check: { kind: 'clock', field: 'unixTimestamp', operator: '<=', value },
      });
    }
  }
}

export function ruleGuarantees(
  condition: Condition,
  signer: Address,
  clock: Clock,
  accounts: Accounts,
): RuleGuarantees {
  const [account = null] = ruleAccounts(condition, signer);
  const [words, first, ...others] = partsOf(condition, clock, accounts);
  const guarantee = (single: Single): Guarantee => ({ ...single, account, kind: 'rule' });
  return { words, guarantees: [guarantee(first), ...others.map(guarantee)] };
}
