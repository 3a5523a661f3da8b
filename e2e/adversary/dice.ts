import { createHash } from 'node:crypto';

/** More than any site needs. Hashing once is far quicker than hashing for each roll. */
const ROLLS = 2_048;

/** Seeded choices that no library upgrade can change, so a reported site can always be replayed. */
export class Dice {
  readonly #rolls: Buffer;
  #used = 0;

  constructor(seed: string) {
    this.#rolls = createHash('shake128', { outputLength: 2 * ROLLS })
      .update(seed)
      .digest();
  }

  below(limit: number): number {
    return this.#rolls.readUInt16LE(2 * this.#used++) % limit;
  }

  oneIn(chances: number): boolean {
    return this.below(chances) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }
}
