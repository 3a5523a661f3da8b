/** Keys for a list of plain values that is only ever replaced whole, where position is identity. */
export function keyed<Item>(items: readonly Item[]): readonly (readonly [number, Item])[] {
  return [...items.entries()];
}
