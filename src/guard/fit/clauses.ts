import type { Address } from '@solana/kit';
import { endsClosed } from '../../accounts/native/absent.ts';
import { type Phrase, say } from '../../accounts/phrase.ts';
import { pinLength } from '../../accounts/pins.ts';
import { type Guarantee, present } from '../../accounts/reading.ts';
import type { Assessment, Stake } from '../assess/assessment.ts';
import { createdUpFront, isUnmeasurable } from '../assess/measurable.ts';
import { type Bound, boundOf, gaugeCheck } from './bounds.ts';
import { type Costs, FEE_ALLOWANCE } from './costs.ts';

/** Guarantees that stand or fall together: a floor is worth nothing if the account can change hands. */
export type Clause = Readonly<{
  id: string;
  title: Phrase;
  worth: number;
  /** The clause that this one is worthless without. */
  needs?: string;
  /** The name of the user's rule that it enforces. */
  rule?: string;
  guarantees: readonly Guarantee[];
  bounds: readonly Bound[];
}>;

export type ClauseOptions = Readonly<{
  deltas: boolean;
  /** Accounts that the transaction turned out to create and close again, leaving their data. */
  closed: readonly Address[];
  costs: Costs;
  slack: ReadonlyMap<string, bigint>;
}>;

/** In place of deltas: such an account must not have been filled in the meantime. */
function notFilledMeanwhile({ scene }: Assessment, stake: Stake): Guarantee[] {
  const { account, title, balances, guarantees } = stake;
  const common = { kind: 'unfilled', atStart: true };
  const start = scene.before.get(account);
  if (!start?.size && !scene.signers.includes(account)) {
    const owners = guarantees.filter(({ kind, check }) => kind === 'absent' && check.kind === 'program');
    if (owners.length > 0)
      return owners.map(({ check, words }) => ({
        ...common,
        account,
        check,
        words: say`${words} beforehand`,
      }));
    const words = say`${title} has not been opened in the meantime`;
    return [{ ...pinLength({ address: account, size: 0 }, words), ...common }];
  }
  return balances.flatMap(({ asset, before, after, gauge }) => {
    if (!gauge || after !== null || before === null) return [];
    const words = say`${title} holds at most ${{ amount: before, asset }} beforehand`;
    // Lamports that nobody has synced yet would be paid out too.
    const wrapped = gauge.of === 'tokenAmount' && gauge.wrapped && start;
    const check = gaugeCheck(
      wrapped ? { of: 'lamports', base: start.lamports - before } : gauge,
      '<=',
      before,
    );
    return [{ ...common, account, asset, words, check }];
  });
}

export function extraClauseId({ stakes }: Pick<Assessment, 'stakes'>, stake: Stake): string {
  return `${stakes.indexOf(stake)}+`;
}

export function standingClauseId(mainId: string): string {
  return `${mainId}^`;
}

export function clausesOf(assessment: Assessment, { deltas, costs, slack, closed }: ClauseOptions): Clause[] {
  const { scene, stakes } = assessment;
  const upFront = createdUpFront(scene.message);
  return stakes.flatMap((stake, index) => {
    const { account, title, worth, settled } = stake;
    const isNew = !scene.before.get(account)?.size && !scene.signers.includes(account);
    const sealed = deltas && !settled && isUnmeasurable(assessment, stake);
    // Any wallet may pay a fee from another device meanwhile. The payer's floor has its allowance for that.
    const paysNothing = scene.signers.includes(account) && account !== costs.payer;
    const feeElsewhere = paysNothing && !scene.simulation.failure ? FEE_ALLOWANCE : 0n;
    const bounds = stake.balances.map((balance) => {
      const measurable = balance.before !== null || (isNew && !balance.deposit && upFront.has(account));
      return boundOf(balance, {
        title,
        costs,
        asDelta: deltas && measurable,
        sealed: sealed && (isNew || balance.after === null),
        slack: (slack.get(balance.key) ?? 0n) - (balance.asset === 'SOL' ? feeElsewhere : 0n),
      });
    });
    const pins = stake.guarantees.flatMap((it): Guarantee[] => {
      if (settled) return [];
      if (it.kind === 'absent' && closed.includes(account)) return [endsClosed(account)];
      return [deltas && it.asChange ? { ...it, ...it.asChange, atStart: false } : it];
    });
    const guarantees = [
      ...present(bounds.map(({ guarantee }) => guarantee)),
      ...pins,
      // Two readings of one account need one seal.
      ...(sealed && (!isNew || stakes.find((it) => it.account === account) === stake)
        ? notFilledMeanwhile(assessment, stake)
        : []),
    ];
    const isExtra = ({ guarantee }: Bound): boolean => guarantee?.extra === true;
    const main: Clause = {
      id: String(index),
      title,
      worth,
      guarantees: guarantees.filter(({ extra, standing }) => !extra && !standing),
      bounds: bounds.filter((bound) => !isExtra(bound)),
    };
    const part = { needs: main.id, title: main.guarantees.length ? say`part of ${title}` : title };
    const lesser: Clause[] = [
      {
        ...part,
        id: standingClauseId(main.id),
        worth: worth / 2,
        guarantees: guarantees.filter(({ standing }) => standing),
        bounds: [],
      },
      {
        ...part,
        id: extraClauseId({ stakes }, stake),
        worth: worth / 4,
        guarantees: guarantees.filter(({ extra }) => extra),
        bounds: bounds.filter(isExtra),
      },
    ];
    return [main, ...lesser.filter((clause) => clause.guarantees.length > 0)];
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
