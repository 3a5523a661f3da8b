/** Keys for a list of plain values that is only ever replaced whole, where position is identity. */
export function keyed<Item>(items: readonly Item[]): readonly (readonly [number, Item])[] {
  return [...items.entries()];
}

/** Equal for equal plain data, bigints included. */
export function fingerprint(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => (typeof part === 'bigint' ? `${part}n` : part));
}
