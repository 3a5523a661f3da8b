/** What the benchmark reads from the worker: a whole look-up, and how long a finished preview waited for one. */
export type Measure = 'phishing look-up' | 'phishing wait';

/** Keeps only the latest of each, as a worker may live for hours. */
export async function measured<T>(name: Measure, work: () => Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await work();
  performance.clearMeasures(name);
  performance.measure(name, { start });
  return result;
}
