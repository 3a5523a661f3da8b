import type { Address } from '@solana/kit';
import { TokenInstruction } from '@solana-program/token';
import { endsClosed } from '../accounts/absent.ts';
import { type Phrase, say } from '../accounts/phrase.ts';
import { pinLength } from '../accounts/pins.ts';
import { type Guarantee, present } from '../accounts/reading.ts';
import { TOKEN_PROGRAMS } from '../accounts/token-layout.ts';
import { isBudget } from '../transaction/budget.ts';
import type { Message } from '../transaction/message.ts';
import { createsAssociatedAccount, MEMO_PROGRAMS, systemTag } from '../transaction/programs.ts';
import type { Assessment, Stake } from './assessment.ts';
import { type Bound, boundOf, type Costs, gaugeCheck } from './bounds.ts';

/** Guarantees that stand or fall together: a floor is worth nothing if the account can change hands. */
export type Clause = Readonly<{
  id: string;
  title: Phrase;
  worth: number;
  /** The clause that this one is worthless without. */
  needs?: string;
  guarantees: readonly Guarantee[];
  bounds: readonly Bound[];
}>;

export type ClauseOptions = Readonly<{
  deltas: boolean;
  /** The transaction can be held back for as long as its holder likes. */
  durable: boolean;
  /** Accounts that the transaction turned out to create and close again, leaving their data. */
  closed: readonly Address[];
  costs: Costs;
  slack: ReadonlyMap<string, bigint>;
}>;

/**
 * Associated accounts that are created before any instruction that could take a token, with the index after
 * each creation. An account that may not exist yet cannot be measured at the start, but it can be there.
 */
export function createdUpFront({ instructions }: Message): Map<Address, number> {
  const created = new Map<Address, number>();
  for (const [index, instruction] of instructions.entries()) {
    const { program, accounts, data } = instruction;
    const syncs = TOKEN_PROGRAMS.includes(program) && data[0] === TokenInstruction.SyncNative;
    if (createsAssociatedAccount(instruction) && accounts[1])
      created.set(accounts[1], created.get(accounts[1]) ?? index + 1);
    else if (
      !isBudget(instruction) &&
      systemTag(instruction) === null &&
      !syncs &&
      !MEMO_PROGRAMS.includes(program)
    )
      break;
  }
  return created;
}

/** No delta can measure an account that is closed or new, so it must not have been filled in the meantime. */
function notFilledMeanwhile(
  { account, title, balances }: Stake,
  existed: boolean,
  bounds: readonly Bound[],
): Guarantee[] {
  if (bounds.some(({ guarantee }) => guarantee?.check.kind === 'delta')) return [];
  const common = { kind: 'unfilled', atStart: true };
  if (!existed)
    return [
      {
        ...pinLength({ address: account, size: 0 }, say`${title} has not been opened in the meantime`),
        ...common,
      },
    ];
  return balances.flatMap(({ asset, before, after, gauge }) => {
    if (!gauge || after !== null || before === null) return [];
    const words = say`${title} holds at most ${{ amount: before, asset }} beforehand`;
    return [{ ...common, account, asset, words, check: gaugeCheck(gauge, '<=', before) }];
  });
}

/** Minting in any order of transactions needs the ceiling as a change too. */
function supplyAsDelta(guarantee: Guarantee, before: bigint): Guarantee {
  const { check, asset } = guarantee;
  if (check.kind !== 'integer' || !asset) return guarantee;
  const value = check.value > before ? check.value - before : 0n;
  const measure = { of: 'data', offset: check.offset, type: 'u64' } as const;
  return {
    ...guarantee,
    words: say`at most ${{ amount: value, asset }} is minted`,
    check: { kind: 'delta', measure, operator: '<=', value },
  };
}

export function extraClauseId({ stakes }: Pick<Assessment, 'stakes'>, stake: Stake): string {
  return `${stakes.indexOf(stake)}+`;
}

export function clausesOf(
  { scene, stakes, plain }: Assessment,
  { deltas, durable, costs, slack, closed }: ClauseOptions,
): Clause[] {
  const upFront = deltas ? createdUpFront(scene.message) : null;
  return stakes.flatMap((stake, index) => {
    const { account, title, worth } = stake;
    const existed = Boolean(scene.before.get(account)?.size) || scene.signers.includes(account);
    const bounds = stake.balances.map((balance) => {
      const measurable =
        balance.before !== null || (!existed && !balance.deposit && upFront?.has(account) === true);
      return boundOf(balance, {
        title,
        costs,
        plain,
        asDelta: deltas && measurable,
        slack: slack.get(balance.key) ?? 0n,
      });
    });
    const pins = stake.guarantees.map((it) => {
      if (it.kind === 'absent' && closed.includes(account)) return endsClosed(account);
      return deltas && it.was !== undefined ? supplyAsDelta(it, it.was) : it;
    });
    const guarantees = [
      ...present(bounds.map(({ guarantee }) => guarantee)),
      ...pins,
      ...(deltas && durable && !plain ? notFilledMeanwhile(stake, existed, bounds) : []),
    ];
    const isExtra = ({ guarantee }: Bound): boolean => guarantee?.extra === true;
    const main: Clause = {
      id: String(index),
      title,
      worth,
      guarantees: guarantees.filter(({ extra }) => !extra),
      bounds: bounds.filter((bound) => !isExtra(bound)),
    };
    const extras = guarantees.filter(({ extra }) => extra);
    if (extras.length === 0) return [main];
    const extraTitle = main.guarantees.length ? say`part of ${title}` : title;
    return [
      main,
      {
        id: extraClauseId({ stakes }, stake),
        needs: main.id,
        title: extraTitle,
        worth: worth / 4,
        guarantees: extras,
        bounds: bounds.filter(isExtra),
      },
    ];
  });
}

export function expiryClause(expiresAt: bigint): Clause {
  const check = { kind: 'clock', field: 'unixTimestamp', operator: '<=', value: expiresAt } as const;
  const guarantee = {
    account: null,
    kind: 'expiry',
    words: say`it lands by ${{ unixTime: expiresAt }}, or never`,
    check,
  };
  return { id: 'expiry', title: say`the expiry`, worth: 99, guarantees: [guarantee], bounds: [] };
}
