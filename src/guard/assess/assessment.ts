import type { Address } from '@solana/kit';
import type { Gauge, Holding, Reading } from '../../accounts/reading.ts';
import { AMOUNT_OFFSET } from '../../accounts/token/token-state.ts';
import { meaningOf } from '../../programs/list.ts';
import type { Account, Accounts } from '../../solana/account.ts';
import { viewOf } from '../../solana/layout.ts';
import { most } from '../../solana/numbers.ts';
import { type Reach, reachOf } from './reach.ts';
import { readingsOf } from './readings.ts';
import { afterOf, type Scene } from './scene.ts';
import { maySettle, rentAtRisk, settledAmong } from './settled.ts';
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
    /** The worst change that the instructions themselves accept, where they state one. */
    stated: bigint | null;
    /** Whether `stated` is all that can happen: every program with the signature over it states its limits. */
    limited: boolean;
    /** The worst change that the site's cap on the tolerance would allow. */
    capped: bigint;
    /** The instructions fix the amount, so it takes that much or fails. */
    settled: boolean;
  }>;

export type Stake = Reading & Readonly<{ account: Address; balances: readonly Balance[]; settled: boolean }>;

/** What a signature puts at stake, and what the preview does to it. */
export type Assessment = Readonly<{
  scene: Scene;
  after: Accounts;
  reach: Reach;
  /** No program holds the signature, and every stake is settled: the transaction needs no assertion. */
  settled: boolean;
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
  const reach = reachOf(scene);
  const readings = readingsOf(scene, after, reach);
  const settledAccounts = settledAmong(readings, scene, after, reach);
  const leewayOf = toleranceFor(scene, after, tolerance);
  const statesItsLimits = (account: Address): boolean =>
    scene.message.instructions.every(
      (instruction, index) =>
        meaningOf(instruction).limits?.length ||
        ![...reach.holders, ...reach.bystanders].some(
          (it) => it.index === index && it.over.includes(account),
        ),
    );

  const balanceOf = (holding: Holding): Balance => {
    const { account, asset, gauge } = holding;
    const before = holding.before ?? 0n;
    const expected = (holding.after ?? 0n) - before;
    const current = scene.now.get(account);
    const now =
      current === scene.before.get(account) || (current && !gauge) ? before : readGauge(gauge, current);
    const settled = settledAccounts.has(account);
    const { allowed, stated, cap } = leewayOf(holding, expected);
    const rent = asset === 'SOL' && scene.signers.includes(account) ? rentAtRisk(scene, account) : 0n;
    const unsure = settled ? rent : allowed;
    const statedBy = settled ? rent : stated === null ? null : stated + rent;
    return {
      ...holding,
      key: balanceKey(account, asset),
      now,
      expected,
      settled,
      limit: most(-before, expected - unsure),
      stated: statedBy === null ? null : most(-most(before, now), expected - statedBy),
      capped: expected - cap - rent,
      limited: settled || statesItsLimits(account),
    };
  };

  const stakes = readings.map((reading) => ({
    ...reading,
    balances: reading.holdings.map(balanceOf),
    settled: settledAccounts.has(reading.account),
  }));
  const settled = maySettle(scene) && reach.holders.length === 0 && stakes.every((stake) => stake.settled);
  return { scene, after, reach, settled, stakes };
}
