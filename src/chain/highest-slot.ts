/**
 * Two lives of a blockhash. A node that far behind knows no live one, so a slot that is further ahead of a node's
 * is no evidence against the node: it is a lie, a fault, or from another chain.
 */
const FURTHEST_LAG = 300n;

/** Whether a node at `slot` has yet to reach `wanted`, and may. */
export function isBehind(slot: bigint, wanted: bigint): boolean {
  return slot < wanted && wanted - slot <= FURTHEST_LAG;
}

export type Sighting = Readonly<{ slot: bigint; at: number }>;

export function contradicts(seen: Sighting, slot: bigint, lifeMs: number): boolean {
  return Date.now() - seen.at < lifeMs && isBehind(slot, seen.slot);
}

/** The highest slot that a network's nodes have shown, and when one last did. */
export class HighestSlot {
  #seen: Sighting = { slot: 0n, at: 0 };

  get seen(): Sighting {
    return this.#seen;
  }

  /** A lower one takes the place of one that is old or far ahead, so that a false one does not stay. */
  note(slot: bigint, lifeMs: number): void {
    if (!contradicts(this.#seen, slot, lifeMs)) this.#seen = { slot, at: Date.now() };
  }

  /** For a slot of the past, such as one in which a transaction landed, or one that an earlier worker saw. */
  raise(slot: bigint, at: number = Date.now()): void {
    if (slot > this.#seen.slot) this.#seen = { slot, at };
  }
}
