/** Equal for values with equal contents. */
export function fingerprint(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) =>
    typeof part === 'bigint' || part instanceof Uint8Array ? String(part) : part,
  );
}

/** The first of each set of equal items. */
export function distinct<Item>(
  items: readonly Item[],
  identity: (item: Item) => unknown = (item) => item,
): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(fingerprint(identity(item))).size);
}
