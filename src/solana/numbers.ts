// biome-ignore-all lint/complexity/useMathMinMax: Math takes no bigint.

export function least(first: bigint, ...others: readonly bigint[]): bigint {
  return others.reduce((a, b) => (b < a ? b : a), first);
}

export function most(first: bigint, ...others: readonly bigint[]): bigint {
  return others.reduce((a, b) => (b > a ? b : a), first);
}

export function sum(values: Iterable<bigint>): bigint {
  return [...values].reduce((a, b) => a + b, 0n);
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function addTo<Name>(totals: Map<Name, bigint>, name: Name, amount: bigint): void {
  totals.set(name, (totals.get(name) ?? 0n) + amount);
}
