import { COMPUTE_BUDGET_PROGRAM_ADDRESS } from '@solana-program/compute-budget';
import { describe, expect, test } from 'vitest';
import type { Account } from '../../src/solana/account.ts';
import { WRAPPED_SOL } from '../../src/solana/well-known.ts';
import { feeOf, priceTimesUnits, readBudget } from '../../src/transaction/budget.ts';
import { writeUnsigned } from '../../src/transaction/write-message.ts';
import { leftOut, tokenAccountsOf } from './coverage.ts';
import { expectOnlyAdded } from './only-appended.ts';
import type { Rebuilt } from './rebuild.ts';
import { NO_RECORDS, nameOf, readRecords, type TokenBalance } from './records.ts';
import { replay } from './replay.ts';
import { sampleOf } from './sample.ts';

const records = sampleOf(readRecords());
const rows = records.map((it) => [nameOf(it.record), it] as const);

/** The last slot of any record whose fee follows the rule from before built-in programs got 3,000 units. */
const OLD_FEES_UNTIL = 320_000_000;

/** From the record's own figures. Wrapped SOL counts its lamports, as a sync would. */
function recordedChanges(rebuilt: Rebuilt): string[] {
  const { record, view, user, before, after } = rebuilt;
  const solChange =
    BigInt(record.postBalances[0] ?? 0) - BigInt(record.preBalances[0] ?? 0) + BigInt(record.fee);
  const tokens = tokenAccountsOf(rebuilt).map((address) => {
    const index = view.keys.findIndex((key) => key.address === address);
    const [pre, post] = [record.preTokenBalances, record.postTokenBalances].map((list) =>
      list.find(({ accountIndex }) => accountIndex === index),
    );
    const amount = (balance: TokenBalance | undefined, account: Account | undefined): bigint => {
      if (!balance || !account || (balance.owner ?? user) !== user) return 0n;
      const unsynced = WRAPPED_SOL.includes(balance.mint) ? account.lamports - 2_039_280n : 0n;
      return unsynced > BigInt(balance.amount) ? unsynced : BigInt(balance.amount);
    };
    return [
      (post ?? pre)?.mint,
      amount(post, after.get(address)) - amount(pre, before.get(address)),
    ] as const;
  });
  return [['SOL', solChange] as const, ...tokens]
    .flatMap(([asset, change]) => (change ? `${asset} ${change}` : []))
    .sort();
}

const isWhole = ({ verdict, countsFromToday }) => verdict === 'guarded' && !countsFromToday;

if (records.length === 0) test.skip(`recorded transactions are replayed (${NO_RECORDS})`);

describe.runIf(records.length)('a recorded transaction', () => {
  test.each(rows)('%s is written back byte for byte, and only added to', (_, rebuilt) => {
    const { assessment, guard, bytes } = replay(rebuilt);
    expect(writeUnsigned(assessment.scene.message)).toEqual(rebuilt.bytes);
    const edited = expectOnlyAdded(rebuilt.bytes, bytes, rebuilt.tables, [...guard.assertions.keys()]);
    expect(edited.version).toBe(rebuilt.view.version);
  });

  test.each(rows)('%s shows the changes that were recorded', (_, rebuilt) => {
    const shown = replay(rebuilt).review.changes.map(({ asset, expected }) => `${asset} ${expected}`);
    expect(shown.sort()).toEqual(recordedChanges(rebuilt));
  });

  test.each(rows)('%s costs the fee that was charged, at its own price once guarded', (_, rebuilt) => {
    const { assessment, guard } = replay(rebuilt);
    const { message } = assessment.scene;
    const { units, price } = readBudget(message);
    const { fee, slot } = rebuilt.record;
    if (price && units === undefined && slot < OLD_FEES_UNTIL) {
      // Then every instruction but the budget's bought 200,000 units.
      const calls = message.instructions.filter(({ program }) => program !== COMPUTE_BUDGET_PROGRAM_ADDRESS);
      const signatures = BigInt(message.keys.filter(({ signer }) => signer).length);
      expect(5_000n * signatures + priceTimesUnits(price, Math.min(200_000 * calls.length, 1_400_000))).toBe(
        BigInt(fee),
      );
    } else expect(feeOf(message)).toBe(BigInt(fee));
    if (feeOf(guard.message) !== feeOf(message)) expect(readBudget(guard.message).price).toBe(price);
  });

  test("at least 93% get the wallet and all its token accounts guarded or settled, without version 1's room", () => {
    const whole = records.filter((it) => leftOut(it, replay(it)).length === 0);
    expect(whole.length / records.length).toBeGreaterThanOrEqual(0.93);
  });

  test('the others say what was left out, and are whole in version 1', () => {
    const short = records.filter((it) => leftOut(it, replay(it)).length > 0);
    for (const rebuilt of short) {
      const { guard, review } = replay(rebuilt);
      if (guard.holds) {
        const named = review.notices.filter(
          ({ code, level }) => code === 'dropped' && level === (review.allKnown ? 'warning' : 'danger'),
        );
        expect([review.verdict, named.length]).toEqual(['partly-guarded', guard.dropped.length]);
      } else expect([review.verdict, review.guarantees]).toEqual(['not-guarded', []]);

      const roomy = replay(rebuilt, { mayUseV1: true });
      const edited = expectOnlyAdded(rebuilt.bytes, roomy.bytes, rebuilt.tables, [
        ...roomy.guard.assertions.keys(),
      ]);
      expect([edited.version, roomy.guard.dropped, leftOut(rebuilt, roomy)]).toEqual([1, [], []]);
    }
  });

  test('one that fits as it is keeps its version even where version 1 is allowed', () => {
    for (const rebuilt of records.filter((it) => isWhole(replay(it).review)))
      expect(replay(rebuilt, { mayUseV1: true }).bytes).toEqual(replay(rebuilt).bytes);
  });
});
