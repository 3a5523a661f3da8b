import type { Address } from '@solana/kit';
import type { Gauge, Holding, Reading } from '../../accounts/reading.ts';
import { AMOUNT_OFFSET } from '../../accounts/token/token-state.ts';
import type { Account, Accounts } from '../../solana/account.ts';
import { viewOf } from '../../solana/layout.ts';
import { most } from '../../solana/numbers.ts';
import { readingsOf } from './readings.ts';
import { afterOf, type Scene } from './scene.ts';
import { isPlain } from './stated-amounts.ts';
import { type Tolerance, toleranceFor } from './tolerance.ts';

export type Balance = Holding &
  Readonly<{
    /** Names the same balance in every transaction. */
    key: string;
    /** On the chain as it is. */
    now: bigint;
    expected: bigint;
    /** The worst change to accept: `expected` less the tolerance. Neither includes the fee. */
    limit: bigint;
    /** The instructions state the amount, so it takes that much or fails. */
    exact: boolean;
  }>;

export type Stake = Reading & Readonly<{ account: Address; balances: readonly Balance[] }>;

/** What a signature puts at stake, and what the preview does to it. */
export type Assessment = Readonly<{
  scene: Scene;
  after: Accounts;
  /** See `isPlain`. */
  plain: boolean;
  stakes: readonly Stake[];
}>;

export function balanceKey(account: Address, asset: string): string {
  return `${account}:${asset}`;
}

function readGauge(gauge: Gauge | null, account: Account | undefined): bigint {
  if (!gauge || !account) return 0n;
  if (gauge.of === 'lamports') return most(0n, account.lamports - gauge.base);
  const offset = gauge.of === 'data' ? gauge.offset : AMOUNT_OFFSET;
  return offset + 8 <= account.data.length ? viewOf(account).getBigUint64(offset, true) : 0n;
}

export function assess(scene: Scene, tolerance: Tolerance): Assessment {
  const after = afterOf(scene);
  const plain = isPlain(scene);
  const toleranceOf =
    plain || scene.simulation.failure ? (): bigint => 0n : toleranceFor(scene, after, tolerance);

  const balanceOf = (holding: Holding): Balance => {
    const { account, asset, gauge } = holding;
    const before = holding.before ?? 0n;
    const expected = (holding.after ?? 0n) - before;
    const current = scene.now.get(account);
    return {
      ...holding,
      key: balanceKey(account, asset),
      now: current === scene.before.get(account) || (current && !gauge) ? before : readGauge(gauge, current),
      expected,
      exact: plain,
      limit: most(-before, expected - toleranceOf(holding, expected)),
    };
  };

  const stakes = readingsOf(scene, after, plain).map((reading) => ({
    ...reading,
    balances: reading.holdings.map(balanceOf),
  }));
  return { scene, after, plain, stakes };
}
