import { compileTransaction, decompileTransactionMessage, getTransactionEncoder } from '@solana/kit';
import { feeOf } from '../../src/transaction/budget.ts';
import { leftOut } from '../mainnet/coverage.ts';
import { compiledOf } from '../mainnet/kit-view.ts';
import type { Recorded } from '../mainnet/records.ts';
import { type Replay, replay } from '../mainnet/replay.ts';
import { type Sampled, sampleOf } from '../mainnet/sample.ts';
import { type Figure, ratio } from './figure.ts';
import { levelFigures } from './levels.ts';
import { interleaved, percentile } from './statistics.ts';

const encoder = getTransactionEncoder();

function recompile({ bytes, tables }: Sampled): boolean {
  try {
    const message = decompileTransactionMessage(compiledOf(bytes), { addressesByLookupTableAddress: tables });
    return encoder.encode(compileTransaction(message)).length > 0;
  } catch {
    return false;
  }
}

/** Milliseconds of processor time for each record. */
function cpuPer(records: readonly Sampled[], work: (record: Sampled) => unknown): number {
  // The engine remembers what it has decoded of an account, and a real request brings new ones.
  const fresh = structuredClone(records);
  const start = process.cpuUsage();
  for (const record of fresh) work(record);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1_000 / records.length;
}

const COSTS: Readonly<Record<string, (replayed: Replay, record: Sampled) => number>> = {
  'Guard bytes': ({ bytes }, record) => bytes.length - record.bytes.length,
  'Compute units added for the guard': ({ guard }) =>
    [...guard.assertions.values()].reduce((sum, { units }) => sum + units, 0),
  'Extra fee in lamports': ({ guard, assessment }) =>
    Number(feeOf(guard.message) - feeOf(assessment.scene.message)),
};

export async function recordedFigures(recorded: readonly Recorded[]): Promise<Figure[]> {
  const records = sampleOf(recorded);
  const common = records.filter(recompile);
  const { engine, kit } = await interleaved(
    { engine: () => cpuPer(common, (it) => replay(it)), kit: () => cpuPer(common, recompile) },
    { rounds: 15, warmUp: 5 },
  );
  const held = records.map((it) => [replay(it), it] as const).filter(([{ guard }]) => guard.holds);
  const whole = held.filter(([replayed, it]) => leftOut(it, replayed).length === 0).length;
  const guarded = held.filter(([{ guard }]) => guard.assertions.size > 0);
  return [
    ...(await levelFigures(records)),
    ratio(
      `Engine CPU for a record, over kit's decompile and compile (${common.length} records)`,
      [engine, kit],
      'ms',
      3,
    ),
    {
      name: 'Records with the wallet and all its token accounts guarded or settled',
      value: (100 * whole) / records.length,
      unit: '%',
      basis: `${whole} of ${records.length}`,
    },
    ...Object.entries(COSTS).map(([name, costOf]) => {
      const costs = guarded.map((pair) => costOf(...pair));
      const basis = `${percentile(costs, 0.9).toLocaleString('en')} at the 90th percentile`;
      return { name: `${name}, median`, value: percentile(costs, 0.5), unit: '', basis };
    }),
  ];
}
