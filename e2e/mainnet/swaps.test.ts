import type { Address } from '@solana/kit';
import { describe, expect, test } from 'vitest';
import { statedAmounts } from '../../src/guard/assess/stated-amounts.ts';
import { meaningOf, swapLimitsOf } from '../../src/programs/list.ts';
import { JUPITER } from '../../src/programs/trading/jupiter.ts';
import { PUMP } from '../../src/programs/trading/pump.ts';
import { PUMP_SWAP } from '../../src/programs/trading/pump-amm.ts';
import { raydiumAmm } from '../../src/programs/trading/raydium-amm.ts';
import type { Account } from '../../src/solana/account.ts';
import { NO_RECORDS, nameOf, readRecords } from './records.ts';
import { replay } from './replay.ts';
import { sampleOf } from './sample.ts';

const records = sampleOf(readRecords());
const rows = records
  .map((rebuilt) => [nameOf(rebuilt.record), rebuilt, replay(rebuilt).assessment] as const)
  .filter(([, , { scene }]) => swapLimitsOf(scene.message).length > 0);

function amountIn(account: Account | undefined): bigint {
  return account ? Buffer.from(account.data).readBigUInt64LE(64) : 0n;
}

if (records.length === 0) test.skip(`recorded swaps are decoded (${NO_RECORDS})`);

describe.runIf(records.length)('a recorded swap', () => {
  test('is decoded wherever it is a top-level trade on Jupiter or Pump', () => {
    for (const rebuilt of records) {
      const { message } = replay(rebuilt).assessment.scene;
      // Their other instructions are short (ledgers, token accounts) or long with a name and an address (creation).
      const trades = message.instructions.filter(({ program, data }) =>
        program === JUPITER
          ? data.length > 19
          : [PUMP, PUMP_SWAP].includes(program) && data.length >= 24 && data.length <= 26,
      );
      for (const trade of trades)
        expect(swapLimitsOf({ ...message, instructions: [trade] }), nameOf(rebuilt.record)).not.toEqual([]);
    }
  });

  test('is decoded wherever it is a top-level swap on Raydium AMM', () => {
    // A swap is one byte and two amounts.
    const swaps = records
      .flatMap((rebuilt) => replay(rebuilt).assessment.scene.message.instructions)
      .filter(({ program, data }) => raydiumAmm.addresses.includes(program) && data.length === 17);
    expect(new Set(swaps.map((swap) => meaningOf(swap).limits?.length))).toEqual(new Set([2]));
  });

  test('ended within its limits, on the accounts that they name', () => {
    let checked = 0;
    for (const [name, { before, after, view }, { scene }] of rows) {
      const { message } = scene;
      const limits = new Map<Address, bigint>();
      for (const { account, change } of swapLimitsOf(message))
        limits.set(account, (limits.get(account) ?? 0n) + change);
      const stated = statedAmounts(scene, after);
      // Keepers and arbitrageurs pass a swap's result on to another instruction, which hides it.
      const passedOn = message.instructions
        .filter((it) => !meaningOf(it).fixed && !meaningOf(it).closes)
        .filter((it) => swapLimitsOf({ ...message, instructions: [it] }).length !== 2)
        .flatMap(({ accounts }) => accounts);
      for (const [account, limit] of limits) {
        const sides = [before.get(account), after.get(account)];
        const isWallet = view.keys.some(({ address, role }) => address === account && role >= 2);
        // A wallet also pays tips and rent, and a closed account's result is not recorded.
        if (isWallet || !sides[1] || passedOn.includes(account)) continue;
        const moved = amountIn(sides[1]) - amountIn(sides[0]);
        const wrapped = sides[1].data[109] === 1 ? (stated.lamports.get(account) ?? 0n) : 0n;
        expect(moved - wrapped - (stated.tokens.get(account) ?? 0n), name).toBeGreaterThanOrEqual(limit);
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(rows.length / 2);
  });

  test.each(rows)('%s gets at least the flat tolerance and at most the cap', (_, rebuilt, { stakes }) => {
    const flat = replay(rebuilt, { capBps: 0 }).assessment.stakes.flatMap(({ balances }) => balances);
    for (const [index, { expected, limit, deposit }] of stakes
      .flatMap(({ balances }) => balances)
      .entries()) {
      // An older account's spare rent is no tolerance.
      if (deposit) continue;
      expect(limit).toBeLessThanOrEqual(flat[index]?.limit as bigint);
      expect((expected - limit) * 10n).toBeLessThanOrEqual(expected < 0n ? -expected : expected);
    }
  });

  test('that only receives a token may fall to its own limit, or to the cap', () => {
    let widened = 0;
    for (const [name, , { scene, stakes, after }] of rows) {
      const limits = swapLimitsOf(scene.message);
      const { tokens } = statedAmounts(scene, after);
      for (const { account, asset, expected, limit } of stakes.flatMap(({ balances }) => balances)) {
        const [own, ...others] = limits.filter((it) => it.account === account);
        if (!own || others.length || asset === 'SOL' || expected <= 0n || tokens.has(account)) continue;
        const [flat, capped] = [expected - expected / 100n, expected - expected / 10n];
        expect(limit, name).toBe(own.change > flat ? flat : own.change < capped ? capped : own.change);
        if (limit < flat) widened++;
      }
    }
    expect(widened).toBeGreaterThan(0);
  });
});
