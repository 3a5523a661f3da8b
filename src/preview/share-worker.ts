// A batch shares the worker, and the browser's few connections to a node, with every other request.

const TURN_MS = 25;
const CALLS_AT_ONCE = 16;

/** Does the work for one item after the other, and lets the worker see to its messages in between. */
export async function mapInTurns<Item, Result>(
  items: readonly Item[],
  work: (item: Item, index: number) => Result | Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let since = performance.now();
  for (const [index, item] of items.entries()) {
    if (performance.now() - since > TURN_MS) {
      await new Promise((resume) => setTimeout(resume));
      since = performance.now();
    }
    results.push(await work(item, index));
  }
  return results;
}

/** For work that calls the node: a few items at once, and no more of them after the first that fails. */
export async function mapSomeAtOnce<Item, Result>(
  items: readonly Item[],
  work: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const running = new Set<Promise<unknown>>();
  const { promise: failed, reject } = Promise.withResolvers<never>();
  const startAll = mapInTurns(items, async (item, index) => {
    await Promise.race([failed, ...(running.size < CALLS_AT_ONCE ? [null] : running)]);
    const task: Promise<unknown> = work(item, index)
      .then((result) => {
        results[index] = result;
      }, reject)
      .finally(() => running.delete(task));
    running.add(task);
  });
  await Promise.race([failed, startAll.then(() => Promise.all(running))]);
  return results;
}
