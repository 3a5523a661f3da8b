import { LAST_MS, USUAL_BLOCK_MS } from '../../chain/blocks-left.ts';

/** The usual pace stands until so many blocks have passed, and the network's own can be measured. */
const BLOCKS_TO_MEASURE = 12;
/** A node that stalls or catches up gives a pace that no network keeps. */
const [FASTEST_BLOCK_MS, SLOWEST_BLOCK_MS] = [150, 600];
/** A new estimate this close to the one on screen is not worth a jump in the count. */
const DRIFT_MS = 1_500;

/** Turns readings of the blocks that are left into the time at which a review closes. */
export class Countdown {
  #first: Readonly<{ blocks: number; at: number }> | null = null;
  /** A `Date.now()` time. Null while it is not known. */
  closesAt: number | null = null;

  note(blocks: number | null, at: number): void {
    if (blocks === null) {
      this.closesAt = null;
      return;
    }
    this.#first ??= { blocks, at };
    const passed = this.#first.blocks - blocks;
    const pace = passed < BLOCKS_TO_MEASURE ? USUAL_BLOCK_MS : (at - this.#first.at) / passed;
    const blockMs = Math.min(Math.max(pace, FASTEST_BLOCK_MS), SLOWEST_BLOCK_MS);
    const closesAt = Math.round(at + blocks * blockMs - LAST_MS);
    if (this.closesAt === null || Math.abs(closesAt - this.closesAt) > DRIFT_MS) this.closesAt = closesAt;
  }
}
