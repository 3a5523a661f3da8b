/** A line of the report. `target` is the most that `value` may be. */
export type Figure = Readonly<{ name: string; value: number; unit: string; target?: number; basis?: string }>;

export const LATENCY_MS = 100;

export function ratio(
  name: string,
  [ours, base]: readonly [number, number],
  unit: string,
  target?: number,
): Figure {
  return {
    name,
    value: ours / base,
    unit: '×',
    target,
    basis: `${rounded(ours)} over ${rounded(base)} ${unit}`,
  };
}

function rounded(value: number): string {
  return value.toLocaleString(
    'en',
    value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}

export function isMissed({ value, target = Number.POSITIVE_INFINITY }: Figure): boolean {
  return value > target;
}

export function rowOf(figure: Figure): string {
  const { name, value, unit, target, basis = '' } = figure;
  const goal = target === undefined ? '' : `${target}${unit}${isMissed(figure) ? ', missed' : ''}`;
  return `| ${name} | ${rounded(value)}${unit} | ${goal} | ${basis} |`;
}
