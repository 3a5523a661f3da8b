export function percentile(values: readonly number[], share: number): number {
  const value = values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
  if (value === undefined) throw new RangeError('Nothing was measured.');
  return value;
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

/** Milliseconds on the wall clock. */
export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Takes the measures in turn, so that a busy moment weighs on each alike. The warm-up rounds are thrown away. */
export async function interleaved<Name extends string>(
  measures: Record<Name, () => number | Promise<number>>,
  { rounds, warmUp }: { rounds: number; warmUp: number },
): Promise<Record<Name, number>> {
  const runs = (Object.keys(measures) as Name[]).map((name) => ({ name, samples: [] as number[] }));
  for (let round = -warmUp; round < rounds; round++) {
    for (const { name, samples } of runs) {
      const sample = await measures[name]();
      if (round >= 0) samples.push(sample);
    }
  }
  return Object.fromEntries(runs.map(({ name, samples }) => [name, median(samples)])) as Record<Name, number>;
}
