import type { Address } from '@solana/kit';
import { type Assessment, assess } from '../../src/guard/assess/assessment.ts';
import type { Tolerance } from '../../src/guard/assess/tolerance.ts';
import { describeCall } from '../../src/guard/describe/describe-call.ts';
import { type Guard, guard } from '../../src/guard/fit/guard.ts';
import type { TransactionReview } from '../../src/guard/review.ts';
import { readMessage } from '../../src/transaction/read-message.ts';
import { decodeWire } from '../../src/transaction/wire.ts';
import { writeUnsigned } from '../../src/transaction/write-message.ts';
import { clockOf, simulationOf, todaysRent } from './rebuild.ts';
import type { Sampled } from './sample.ts';

export type Replay = Readonly<{
  assessment: Assessment;
  guard: Guard;
  bytes: Uint8Array;
  review: TransactionReview;
}>;

/** The engine without its network: the record stands in for the simulation. The settings are a fresh install's. */
export function replay(
  rebuilt: Sampled,
  { mayUseV1 = false, bps = 100, capBps = 1_000 }: Partial<Tolerance & { mayUseV1: boolean }> = {},
): Replay {
  const { record, bytes: original, tables, user } = rebuilt;
  const before = new Map([...rebuilt.before, ...rebuilt.readOnly]);
  const message = readMessage(
    decodeWire(original),
    new Map(Object.entries(tables) as [Address, Address[]][]),
  );
  const assessment = assess(
    {
      message,
      signers: [user],
      locked: false,
      cluster: 'mainnet',
      now: before,
      before,
      simulation: simulationOf(rebuilt),
      clock: clockOf(record),
      rent: todaysRent,
    },
    { bps, capBps },
  );
  const made = guard(assessment, {
    slack: new Map(),
    nonceSeconds: 600,
    mayUseV1,
    rules: [],
  });
  const bytes = made.holds ? writeUnsigned(made.message) : original;
  const { transactions } = describeCall({
    parts: [{ assessment, guard: made, bytes, rules: [], previewed: true, notices: [], excluded: new Map() }],
    inFlight: [],
    assets: { info: {}, mints: new Map() },
    notices: [],
    bundled: false,
  });
  return { assessment, guard: made, bytes, review: transactions[0] as TransactionReview };
}
