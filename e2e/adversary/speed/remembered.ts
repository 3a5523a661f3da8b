/** Blockhashes never repeat, so the memory is emptied now and then. */
const CAPACITY = 20_000;

export function remembered<Value>(memory: Map<string, Value>, key: string, work: () => Value): Value {
  const known = memory.get(key);
  if (known !== undefined) return known;
  if (memory.size >= CAPACITY) memory.clear();
  const value = work();
  memory.set(key, value);
  return value;
}
