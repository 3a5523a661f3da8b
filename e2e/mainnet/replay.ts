import type { Address } from '@solana/kit';
import { type Assessment, assess } from '../../src/guard/assess/assessment.ts';
import type { Tolerance } from '../../src/guard/assess/tolerance.ts';
import { describeCall } from '../../src/guard/describe/describe-call.ts';
import { type Guard, guard } from '../../src/guard/fit/guard.ts';
import type { TransactionReview } from '../../src/guard/review.ts';
import { readMessage } from '../../src/transaction/read-message.ts';
import { decodeWire } from '../../src/transaction/wire.ts';
import { writeUnsigned } from '../../src/transaction/write-message.ts';
import { mainnetRent, type Rebuilt } from './rebuild.ts';

export type Replay = Readonly<{
  assessment: Assessment;
  guard: Guard;
  bytes: Uint8Array;
  review: TransactionReview;
}>;

/** The engine without its network: the record stands in for the simulation. The settings are a fresh install's. */
export function replay(
  { record, bytes: original, tables, user, before, after }: Rebuilt,
  { mayUseV1 = false, bps = 100, capBps = 1_000 }: Partial<Tolerance & { mayUseV1: boolean }> = {},
): Replay {
  const message = readMessage(
    decodeWire(original),
    new Map(Object.entries(tables) as [Address, Address[]][]),
  );
  const slot = BigInt(record.slot);
  const assessment = assess(
    {
      message,
      signers: [user],
      now: before,
      before,
      simulation: {
        slot,
        failure: null,
        logs: [],
        unitsConsumed: record.computeUnitsConsumed ?? 0,
        after,
        innerInstructions: [],
        fee: BigInt(record.fee),
      },
      clock: { slot, epoch: slot / 432_000n, unixTimestamp: BigInt(record.blockTime ?? 0) },
      rent: mainnetRent,
    },
    { bps, capBps },
  );
  const made = guard(assessment, {
    amongOthers: false,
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
