import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { afterAll, describe, expect, test } from 'vitest';
import type { Account } from '../../src/solana/account.ts';
import { emptyAccount } from '../../src/solana/account.ts';
import { feeOf } from '../../src/transaction/budget.ts';
import { readLamports } from '../localnet/fixtures.ts';
import { lighthouseInUse, startLocalnet } from '../localnet/index.ts';
import { type KitInstruction, kitView } from './kit-view.ts';
import type { Rebuilt } from './rebuild.ts';
import { NO_RECORDS, nameOf, readRecords } from './records.ts';
import { type Replay, replay } from './replay.ts';
import { place, type Run, runAlone } from './run-alone.ts';
import { sampleOf } from './sample.ts';

const rows = sampleOf(readRecords()).map((it) => [nameOf(it.record), it] as const);
const localnet = await startLocalnet();
afterAll(() => localnet.close());

function credited(account: Account, lamports: bigint): Account {
  return { ...account, lamports: account.lamports + lamports };
}

function withTokens(account: Account, change: (amount: bigint) => bigint): Account {
  const data = Buffer.from(account.data);
  const amount = data.readBigUInt64LE(64);
  data.writeBigUInt64LE(change(amount), 64);
  const isWrapped = data[109] === 1;
  return credited({ ...account, data }, isWrapped ? change(amount) - amount : 0n);
}

/**
 * The dapp's programs cannot run here. So our opening instructions run on the recorded first state, the
 * recorded final state is put in its place, and the closing ones run on that.
 */
function runGuard(rebuilt: Rebuilt, { bytes, guard }: Replay, alter = (account: Account) => account): Run {
  const { user, before, after, record, view } = rebuilt;
  const { instructions } = kitView(bytes, rebuilt.tables);
  const ours = [...guard.assertions.keys()];
  const dappsLast =
    instructions.map((_, index) => index).filter((index) => !ours.includes(index))[
      view.instructions.length - 1
    ] ?? -1;
  const part = (opening: boolean): KitInstruction[] =>
    instructions.filter((_, index) => ours.includes(index) && index < dappsLast === opening);
  const writes = part(true).filter(({ data }) => data[0] === 0);
  const memory = writes[0]?.accounts[3]?.address;
  const asserted = new Set(
    [...part(true), ...part(false)].flatMap(({ accounts }) => accounts.map(({ address }) => address)),
  );
  // Some records list the System program as writable, which the runtime overrules.
  asserted.delete(SYSTEM_PROGRAM_ADDRESS);
  const subjects = [...asserted].filter((it) =>
    view.keys.some(({ address, role }) => address === it && role % 2 === 1),
  );
  // Cut in two, the first half would end with the memory's rent still lent, and a poor wallet below its own.
  const cushion = memory ? localnet.svm.minimumBalanceForRentExemption(0n) : 0n;
  const fee = feeOf(guard.message) - cushion;

  const clock = localnet.svm.getClock();
  clock.unixTimestamp = BigInt(record.blockTime ?? 0);
  localnet.svm.setClock(clock);
  if (memory) place(localnet, emptyAccount(memory));
  for (const address of subjects) {
    const opened = writes.some(({ accounts }) => accounts[4]?.address === address) && after.get(address);
    const account = before.get(address) ?? (opened ? withTokens(opened, () => 0n) : emptyAccount(address));
    place(localnet, credited(account, address === user ? -fee : 0n));
  }
  const opening = part(true).length ? runAlone(localnet, part(true)) : null;
  if (opening && opening.outcome !== 'holds') return opening;

  const paid = fee - BigInt(record.fee) + (memory ? readLamports(localnet, memory) : 0n);
  for (const address of subjects)
    place(
      localnet,
      alter(credited(after.get(address) ?? emptyAccount(address), address === user ? -paid : 0n)),
    );
  const closing = runAlone(localnet, part(false));
  return { ...closing, units: closing.units + (opening?.units ?? 0) };
}

if (rows.length === 0) test.skip(`recorded transactions meet their assertions (${NO_RECORDS})`);

describe.runIf(rows.length)(`in ${lighthouseInUse()}`, () => {
  test.each(rows)(
    "%s's assertions hold on its final state, within the units added for them",
    (_, rebuilt) => {
      const tight = replay(rebuilt);
      const roomy = tight.review.verdict === 'guarded' ? [] : [replay(rebuilt, { mayUseV1: true })];
      const guarded = [tight, ...roomy].filter(({ guard }) => guard.holds);
      expect(guarded).not.toEqual([]);
      for (const replayed of guarded) {
        const { outcome, logs, units } = runGuard(rebuilt, replayed);
        expect(outcome, logs.join('\n')).toBe('holds');
        expect(units).toBeLessThanOrEqual(
          [...replayed.guard.assertions.values()].reduce((sum, it) => sum + it.units, 0),
        );
      }
    },
  );

  test.each(rows)('%s holds at each limit shown, and trips one unit below it', (_, rebuilt) => {
    const replayed = replay(rebuilt, { mayUseV1: true });
    const bounds = replayed.guard.bounds.filter(
      ({ guarantee, balance, limit }) => guarantee && (balance.before ?? 0n) + limit > 0n,
    );
    for (const { balance, limit } of bounds) {
      const endingAt = (change: bigint) => (account: Account) => {
        if (account.address !== (balance.account as Address)) return account;
        const by = change - balance.expected;
        return balance.gauge?.of === 'lamports'
          ? credited(account, by)
          : withTokens(account, (it) => it + by);
      };
      expect(runGuard(rebuilt, replayed, endingAt(limit)).outcome).toBe('holds');
      expect(runGuard(rebuilt, replayed, endingAt(limit - 1n)).outcome).toBe('trips');
    }
  });
});
