import { randomBytes } from 'node:crypto';
import { type Blockhash, getBase58Decoder } from '@solana/kit';
import { EpochSchedule, type LiteSVM, StakeHistory, StakeHistoryEntry } from 'litesvm';

export const SLOTS_PER_EPOCH = 432_000n;
export const BLOCKHASH_LIFETIME_BLOCKS = 150n;
/** The length of the SlotHashes and StakeHistory sysvars. */
const SYSVAR_ENTRIES = 512;
/** Mainnet's height trails its slot by about this much, so code that mixes the two up fails here too. */
const SKIPPED_SLOTS = 22_000_000n;
/** Enough stake in the cluster for any test's delegation to warm up or cool down in one epoch. */
const CLUSTER_STAKE = 4n * 10n ** 17n;

export type BlockhashLifetime = { blockhash: Blockhash; lastValidBlockHeight: bigint };

export function randomHash(): Blockhash {
  return getBase58Decoder().decode(randomBytes(32)) as Blockhash;
}

const UNISSUED = randomHash();

/**
 * Slots, block height, the clock and recent blockhashes.
 *
 * Each landed transaction takes a slot, so a changed state always has a new slot. Only `advance` adds
 * to the height: otherwise a long batch would outlive its own blockhash.
 */
export class Timeline {
  readonly #svm: LiteSVM;
  readonly #blockhashes = new Map<string, { slot: bigint; lastValidBlockHeight: bigint }>();
  #slotHashes: { slot: bigint; hash: string }[] = [];
  #wallSeconds = 0n;
  #blockHeight: bigint;

  constructor(svm: LiteSVM) {
    this.#svm = svm;
    this.#blockHeight = this.slot - SKIPPED_SLOTS;
    svm.setEpochSchedule(new EpochSchedule(SLOTS_PER_EPOCH, SLOTS_PER_EPOCH, false, 0n, 0n));
    this.#move(1n, 0n);
  }

  get slot(): bigint {
    return this.#svm.getClock().slot;
  }

  get blockHeight(): bigint {
    return this.#blockHeight;
  }

  /** A new hash on every call, so that two equal transfers never share a signature. */
  issueBlockhash(): BlockhashLifetime {
    const blockhash = randomHash();
    const lastValidBlockHeight = this.#blockHeight + BLOCKHASH_LIFETIME_BLOCKS;
    this.#blockhashes.set(blockhash, { slot: this.slot, lastValidBlockHeight });
    return { blockhash, lastValidBlockHeight };
  }

  isRecent(blockhash: string): boolean {
    const issued = this.#blockhashes.get(blockhash);
    return issued !== undefined && issued.slot <= this.slot;
  }

  /** Newest first, one for each block. Of several that were issued in one block, the last stands for it. */
  recentBlockhashes(): Blockhash[] {
    const hashes = Array.from({ length: Number(BLOCKHASH_LIFETIME_BLOCKS) }, () => UNISSUED);
    for (const [blockhash, { lastValidBlockHeight }] of this.#blockhashes) {
      const age = Number(this.#blockHeight + BLOCKHASH_LIFETIME_BLOCKS - lastValidBlockHeight);
      if (age in hashes && this.isRecent(blockhash)) hashes[age] = blockhash as Blockhash;
    }
    return hashes;
  }

  nextSlot(): void {
    this.#move(1n, 0n);
  }

  advance(slots: bigint, seconds: bigint): void {
    if (slots < 0n) throw new RangeError('Slots only move forward.');
    this.#blockHeight += slots;
    for (const [blockhash, { lastValidBlockHeight }] of this.#blockhashes) {
      if (lastValidBlockHeight < this.#blockHeight) this.#blockhashes.delete(blockhash);
    }
    this.#move(slots, seconds);
  }

  /** Runs `read` with the slot and the height set back. */
  rewound<T>(slots: bigint, read: () => T): T {
    const { slot } = this;
    this.#svm.warpToSlot(slot - slots);
    this.#blockHeight -= slots;
    try {
      return read();
    } finally {
      this.#blockHeight += slots;
      this.#svm.warpToSlot(slot);
    }
  }

  #move(slots: bigint, seconds: bigint): void {
    const clock = this.#svm.getClock();
    const now = BigInt(Math.floor(Date.now() / 1000));
    const epochBefore = clock.slot / SLOTS_PER_EPOCH;
    const isFirstMove = this.#wallSeconds === 0n;
    clock.slot += slots;
    // Added, not set, so that a clock which a test wrote through the svm keeps its offset.
    clock.unixTimestamp += now - this.#wallSeconds + seconds;
    this.#wallSeconds = now;
    if (isFirstMove || clock.slot / SLOTS_PER_EPOCH !== epochBefore) {
      clock.epoch = clock.slot / SLOTS_PER_EPOCH;
      clock.leaderScheduleEpoch = clock.epoch + 1n;
      clock.epochStartTimestamp = clock.unixTimestamp;
      this.#writeStakeHistory(clock.epoch);
    }
    this.#svm.setClock(clock);
    // New nonce values derive from the runtime's own blockhash.
    this.#svm.expireBlockhash();
    const hash = this.#svm.latestBlockhash();
    const passed = Array.from({ length: Math.min(Number(slots), SYSVAR_ENTRIES) }, (_, age) => ({
      slot: clock.slot - 1n - BigInt(age),
      hash,
    }));
    this.#slotHashes = [...passed, ...this.#slotHashes].slice(0, SYSVAR_ENTRIES);
    this.#svm.setSlotHashes(this.#slotHashes);
  }

  #writeStakeHistory(epoch: bigint): void {
    const history = new StakeHistory();
    const entry = new StakeHistoryEntry(CLUSTER_STAKE, CLUSTER_STAKE / 100n, CLUSTER_STAKE / 100n);
    for (let age = 1n; age <= SYSVAR_ENTRIES && age <= epoch; age++) history.add(epoch - age, entry);
    this.#svm.setStakeHistory(history);
  }
}
