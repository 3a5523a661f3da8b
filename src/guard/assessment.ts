import type { Address } from '@solana/kit';
import type { Account, Accounts } from '../accounts/account.ts';
import { readAccount } from '../accounts/kinds.ts';
import { viewOf } from '../accounts/layout.ts';
import type { Gauge, Holding, Reading } from '../accounts/reading.ts';
import { AMOUNT_OFFSET } from '../accounts/token-account.ts';
import { readWallet } from '../accounts/wallet.ts';
import { writableOf } from '../transaction/message.ts';
import { INSTRUCTIONS_SYSVAR, SYSTEM, systemTag } from '../transaction/programs.ts';
import { most } from './numbers.ts';
import { afterOf, contextOf, type Scene } from './scene.ts';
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

/** The signers, and any account that a top-level transfer shows to be derived from one of them. */
function walletsOf({ message, signers }: Scene): Address[] {
  const seeded = message.instructions.filter(
    (it) => systemTag(it) === SYSTEM.transferWithSeed && signers.includes(it.accounts[1] as Address),
  );
  return [...signers, ...seeded.flatMap(({ accounts }) => accounts.slice(0, 1))];
}

/** Looks at every writable account, changed or not: a sleeper leaves its target alone in the preview. */
export function assess(scene: Scene, tolerance: Tolerance): Assessment {
  const after = afterOf(scene);
  const context = contextOf(scene);
  const plain = isPlain(scene);
  const wallets = walletsOf(scene);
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
      limit: most(-before, expected - toleranceOf(holding, expected)),
    };
  };

  // The runtime makes the Instructions sysvar afresh for each transaction, so no node returns it.
  const stakes = writableOf(scene.message)
    .filter((account) => account !== INSTRUCTIONS_SYSVAR)
    .flatMap((account) => {
      const sides = [account, scene.before.get(account), after.get(account), context] as const;
      const readings = wallets.includes(account) ? [readWallet(...sides)] : readAccount(...sides);
      return readings.map((reading) => ({ ...reading, account, balances: reading.holdings.map(balanceOf) }));
    });
  return { scene, after, plain, stakes };
}
