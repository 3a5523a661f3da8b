/** Keeps between `capacity` and twice as many of the values last used, since a page chooses what is looked up. */
export function recentValues<Value>(capacity: number): (name: string, make: () => Value) => Value {
  let [recent, older] = [new Map<string, Value>(), new Map<string, Value>()];
  return (name, make) => {
    const known = recent.get(name);
    if (known !== undefined) return known;
    const value = older.get(name) ?? make();
    if (recent.size >= capacity) [recent, older] = [new Map(), recent];
    recent.set(name, value);
    return value;
  };
}

/** Works a value out once for each object, which must not change afterwards. What throws is not remembered. */
export function oncePer<Subject extends object, Value>(
  make: (subject: Subject) => Value,
): (subject: Subject) => Value {
  const values = new WeakMap<Subject, Value>();
  return (subject) => {
    if (!values.has(subject)) values.set(subject, make(subject));
    return values.get(subject) as Value;
  };
}
