import { createHash } from 'node:crypto';

/** Seeded choices that no library upgrade can change, since the recorded answers depend on them. */
export class Dice {
  readonly #seed: string;
  #rolls = 0;

  constructor(seed: string) {
    this.#seed = seed;
  }

  bytes(length: number): number[] {
    return [
      ...createHash('shake128', { outputLength: length })
        .update(`${this.#seed}/${this.#rolls++}`)
        .digest(),
    ];
  }

  below(limit: number): number {
    return Buffer.from(this.bytes(4)).readUInt32LE() % limit;
  }

  oneIn(chances: number): boolean {
    return this.below(chances) === 0;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  /** The same bytes, or a little off at either end, where comparisons go wrong. */
  near(bytes: readonly number[]): number[] {
    if (this.oneIn(2)) return [...bytes];
    const at = this.oneIn(3) ? bytes.length - 1 : 0;
    return bytes.map((byte, index) => (index === at ? (byte + this.pick([1, 255, 128])) % 256 : byte));
  }
}
