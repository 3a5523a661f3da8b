import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { deploySlotOf } from '../../accounts/native/program-data.ts';
import { type Phrase, say } from '../../accounts/phrase.ts';
import { decodePriceFeed } from '../../accounts/price-feed.ts';
import type { Guarantee } from '../../accounts/reading.ts';
import { widthOf } from '../../lighthouse/check.ts';
import type { Account, Accounts } from '../../solana/account.ts';
import { emptyAccount } from '../../solana/account.ts';
import type { Key } from '../../transaction/message.ts';
import { type Evaluation, evaluate, integerAt } from '../assess/evaluate.ts';
import type { Clock } from '../simulation.ts';
import type { Condition, Rule } from './rule.ts';
import { ruleGuarantees } from './rule-guarantees.ts';
import { foundInWords } from './value-words.ts';

export type RuleWorld = Readonly<{
  signer: Address;
  accounts: Accounts;
  clock: Clock;
  /** With a transaction at hand: its keys, and the accounts as it leaves them. */
  transaction?: Readonly<{ keys: readonly Key[]; after: Accounts }>;
}>;

export type RuleAssessment = Readonly<{
  words: Phrase;
  present: Phrase;
  /** Whether it holds now or, given a transaction, after it. */
  holds: boolean;
  /** Why it cannot work as written. */
  fault: string | null;
  guarantees: readonly Guarantee[];
  /** For a program that has been deployed again: the new slot. */
  redeployedAt?: bigint;
}>;

function endOf({ check }: Guarantee): number {
  if (check.kind === 'integer') return check.offset + widthOf(check.type);
  if (check.kind === 'bytes') return check.offset + check.value.length;
  if (check.kind === 'hash') return check.offset + check.length;
  return check.kind === 'delta' && check.measure.of === 'data'
    ? check.measure.offset + widthOf(check.measure.type)
    : 0;
}

function faultOf(condition: Condition, account: Account | undefined, end: number): string | null {
  if (end === 0) return null;
  if (!account) return 'That account does not exist on this network.';
  if (condition.kind === 'price') {
    const feed = decodePriceFeed(account);
    if (!feed) return 'That account is not a Pyth price feed.';
    if (!feed.fullyVerified) return 'That price is only partly verified.';
    if (feed.feedId !== condition.feedId) return 'That account holds the price of another feed.';
    if (feed.exponent !== condition.exponent)
      return `That feed's exponent is ${feed.exponent}, not ${condition.exponent}.`;
    if (BigInt(condition.min) > BigInt(condition.max)) return 'The lower price is above the upper one.';
  }
  if (condition.kind === 'program' && deploySlotOf(account) === null)
    return 'That is not an upgradeable program.';
  // Lighthouse's memory takes its source's offset as 16 bits.
  if (condition.kind === 'change' && condition.offset > 0xffff)
    return 'A change can be measured only up to offset 65,535.';
  if (condition.kind === 'change' && BigInt(condition.atMost) >> BigInt(8 * widthOf(condition.type)) > 0n) {
    return `A ${condition.type} cannot move by that much.`;
  }
  return end > account.size
    ? `The account has ${account.size} bytes of data, and the rule reads up to byte ${end}.`
    : null;
}

export function assessRule(
  { condition }: Pick<Rule, 'condition'>,
  { signer, accounts, clock, transaction }: RuleWorld,
): RuleAssessment {
  const { words, guarantees } = ruleGuarantees(condition, signer, clock, accounts);
  const [main] = guarantees;
  const address = main.account ?? SYSTEM_PROGRAM_ADDRESS;
  const current = accounts.get(address);
  const earlier = current ?? emptyAccount(address);
  const role = transaction?.keys.find((key) => key.address === address);
  const later =
    transaction && role?.writable ? (transaction.after.get(address) ?? emptyAccount(address)) : earlier;
  const on = (account: Account, { check }: Guarantee): Evaluation =>
    evaluate(check, { account, earlier, clock, role });

  const end = Math.max(...guarantees.map(endOf));
  // What was not downloaded is left to the simulation of the guarded bytes.
  const unread = end > earlier.data.length && end <= earlier.size;
  const value = condition.kind === 'change' ? integerAt(earlier, condition.offset, condition.type) : null;
  const { found } = on(earlier, main);
  const broken = guarantees
    .slice(1)
    .find((it) => found && condition.kind === 'price' && it.exponent === undefined && !on(earlier, it).holds);
  const shown =
    value !== null
      ? [String(value)]
      : found
        ? foundInWords(main, found)
        : [unread ? 'too far into the account to read here' : 'not there'];
  const slot = condition.kind === 'program' ? deploySlotOf(earlier) : null;
  const fault = faultOf(condition, current, end);
  return {
    words,
    present: broken
      ? say`${shown}, but it is not true that ${broken.words}`
      : slot === null
        ? shown
        : say`deployed in slot ${shown}`,
    holds: unread || guarantees.every((guarantee) => on(later, guarantee).holds),
    fault,
    guarantees,
    ...(slot !== null && !on(earlier, main).holds && { redeployedAt: slot }),
  };
}
