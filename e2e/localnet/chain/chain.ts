import type { Address, EncodedAccount } from '@solana/kit';
import { LiteSVM } from 'litesvm';
import { resolveKeys } from './account-keys.ts';
import { emptyAccount, isSameAccount, readAccount } from './accounts.ts';
import { findNonceAccount } from './durable-nonce.ts';
import { type Execution, execute, refused } from './execution.ts';
import { randomHash, Timeline } from './timeline.ts';
import { type Balances, balances } from './token-balances.ts';
import { hasValidSignatures, type WireTransaction } from './wire.ts';

export const MAX_ACCOUNT_LOCKS = 64;
/** How far back a lagging node can see account state. */
const JOURNAL_SLOTS = 1_000n;

export type RunOptions = { verifySignatures: boolean; checkLifetime: boolean };
export const AS_A_LEADER: RunOptions = { verifySignatures: true, checkLifetime: true };

export type LandedTransaction = Omit<Execution, 'before' | 'after'> & {
  slot: bigint;
  blockTime: bigint;
  balances: Balances;
};

export type Bundle = { signatures: string[]; landedSlot: bigint | null };

/** The cluster's state. LiteSVM runs transactions; which of them may land, and what that costs, is decided here. */
export class Chain {
  readonly svm: LiteSVM;
  readonly timeline: Timeline;
  readonly genesisHash: string;
  /** By signature, oldest first. */
  readonly transactions = new Map<string, LandedTransaction>();
  readonly bundles = new Map<string, Bundle>();
  readonly #landedSlots = new Map<string, bigint>();
  #journal: { slot: bigint; replaced: EncodedAccount[] }[] = [];

  constructor(genesisHash: string = randomHash(), svm = new LiteSVM()) {
    this.genesisHash = genesisHash;
    this.svm = svm
      .withNativeMints()
      .withSigverify(false)
      .withBlockhashCheck(false)
      .withTransactionHistory(0n);
    this.timeline = new Timeline(this.svm);
  }

  account(address: Address): EncodedAccount | null {
    return readAccount(this.svm, address);
  }

  landed(signature: string): LandedTransaction | null {
    const transaction = this.transactions.get(signature);
    return transaction && transaction.slot <= this.timeline.slot ? transaction : null;
  }

  /** Changes nothing. Throws `InvalidTransaction` when a lookup table cannot be read. */
  run(wire: WireTransaction, { verifySignatures, checkLifetime }: RunOptions): Execution {
    const subject = { wire, ...resolveKeys(this.svm, wire.message) };
    const { keys } = subject;
    const refuse = (reason: string): Execution => refused(this.svm, subject, reason);
    if (verifySignatures && !hasValidSignatures(wire)) return refuse('SignatureFailure');
    if (keys.length > MAX_ACCOUNT_LOCKS) return refuse('TooManyAccountLocks');
    if (new Set(keys.map((key) => key.address)).size < keys.length) return refuse('AccountLoadedTwice');
    const nonce = findNonceAccount(this.svm, wire, keys);
    if (checkLifetime) {
      if (!nonce && !this.timeline.isRecent(wire.message.lifetimeToken)) return refuse('BlockhashNotFound');
      const landedSlot = this.#landedSlots.get(wire.messageHash);
      if (landedSlot !== undefined && landedSlot <= this.timeline.slot) return refuse('AlreadyProcessed');
    }
    return execute(this.svm, subject, nonce);
  }

  /** Each transaction sees the ones before it, and the first failure ends the run. Changes nothing. */
  runInOrder<T>(
    wires: WireTransaction[],
    options: RunOptions,
    observe: (execution: Execution, index: number) => T,
  ): T[] {
    const undo: EncodedAccount[][] = [];
    const observed: T[] = [];
    try {
      for (const [index, wire] of wires.entries()) {
        const execution = this.run(wire, options);
        observed.push(observe(execution, index));
        if (execution.err) break;
        undo.unshift(this.#write(changedAccounts(execution)));
      }
      return observed;
    } finally {
      for (const accounts of undo) this.#write(accounts);
    }
  }

  /** Lands the transaction if a block can hold it, failed or not. */
  send(wire: WireTransaction): Execution {
    const execution = this.run(wire, AS_A_LEADER);
    if (execution.includable) this.commit([execution]);
    return execution;
  }

  /** Writes the outcomes into one new slot. */
  commit(executions: Execution[]): void {
    this.timeline.nextSlot();
    const { slot, unixTimestamp: blockTime } = this.svm.getClock();
    this.#journal = this.#journal.filter((entry) => entry.slot + JOURNAL_SLOTS > slot);
    for (const execution of executions) {
      const { before, after, ...outcome } = execution;
      const landed = { ...outcome, slot, blockTime, balances: balances(this.svm, before, after) };
      this.#journal.push({ slot, replaced: this.#write(changedAccounts(execution)) });
      this.transactions.set(outcome.wire.signature, landed);
      this.#landedSlots.set(outcome.wire.messageHash, slot);
    }
  }

  /** Runs `read` on the chain as it stood some slots ago. Accounts set through the svm show at every slot. */
  asOf<T>(slotsAgo: bigint, read: () => T): T {
    if (slotsAgo === 0n) return read();
    const slot = this.timeline.slot - slotsAgo;
    const later = this.#journal.filter((entry) => entry.slot > slot);
    const redo = later.toReversed().map((entry) => this.#write(entry.replaced));
    try {
      return this.timeline.rewound(slotsAgo, read);
    } finally {
      for (const accounts of redo.toReversed()) this.#write(accounts);
    }
  }

  /** Returns what was there before. */
  #write(accounts: EncodedAccount[]): EncodedAccount[] {
    const replaced = accounts.map(({ address }) => this.account(address) ?? emptyAccount(address));
    // Writing a program loads it, which needs its program data in place.
    for (const account of accounts.toSorted((a, b) => Number(a.executable) - Number(b.executable))) {
      this.svm.setAccount(account.lamports > 0n ? account : emptyAccount(account.address));
    }
    return replaced;
  }
}

function changedAccounts({ before, after }: Execution): EncodedAccount[] {
  return after.filter((account, index) => !isSameAccount(account, before[index] ?? account));
}
