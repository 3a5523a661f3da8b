export type Turns = <T>(work: () => Promise<T>) => Promise<T>;

/** Runs each piece of work after the one before it has ended, well or badly. */
export function takeTurns(): Turns {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => undefined);
    return result;
  };
}

/** Every change to the queue and to the flights is made in turn. No turn waits on the network. */
export const inTurn: Turns = takeTurns();
