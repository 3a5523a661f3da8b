import { type Address, type EncodedAccount, getBase58Encoder } from '@solana/kit';
import { emptyAccount, isSameAccount } from '../localnet/chain/accounts.ts';
import { Chain } from '../localnet/chain/chain.ts';
import type { Execution } from '../localnet/chain/execution.ts';
import { BLOCKHASH_LIFETIME_BLOCKS } from '../localnet/chain/timeline.ts';
import { decodeWire } from '../localnet/chain/wire.ts';
import { loadBank, loadLighthouse, loadSleeper, loadTrader } from '../programs/load.ts';
import { PUMP } from './cast.ts';
import type { Quirk } from './site.ts';
import { QuickSvm } from './speed/quick-svm.ts';
import { STAND_INS } from './targets/metaplex.ts';
import { GENESIS, shareOf, TARGETS } from './targets/targets.ts';

export type Change = Readonly<{ before: EncodedAccount; after: EncodedAccount }>;
export type Landing = Readonly<{ succeeded: boolean; changes: readonly Change[] }>;

/** Any fixed moment will do: a site must play the same whenever it is replayed. */
const START_TIME = 1_800_000_000n;
const SITES_BETWEEN_SWEEPS = 200;
const AT_GENESIS = new Map(GENESIS.map((account) => [account.address, account]));

/** One chain for site after site, because loading Lighthouse takes longer than playing one. No signature is checked. */
export class Stage {
  readonly chain = new Chain(undefined, new QuickSvm());
  readonly #touched = new Set<Address>();
  #sites = 0;
  #now = START_TIME;

  constructor() {
    const { svm, timeline } = this.chain;
    loadLighthouse(svm);
    loadSleeper(svm);
    loadBank(svm);
    loadTrader(svm, PUMP);
    for (const program of STAND_INS) loadSleeper(svm, program);
    for (const account of GENESIS) svm.setAccount(account);
    timeline.advance(1_000n, 0n);
  }

  get now(): bigint {
    return this.#now;
  }

  reset(quirks: readonly Quirk[]): void {
    const { svm, timeline } = this.chain;
    // Forgets the blockhashes of earlier sites.
    if (++this.#sites % SITES_BETWEEN_SWEEPS === 0) timeline.advance(BLOCKHASH_LIFETIME_BLOCKS + 1n, 0n);
    for (const address of this.#touched) svm.setAccount(AT_GENESIS.get(address) ?? emptyAccount(address));
    this.#touched.clear();
    this.wait(START_TIME - this.#now);
    for (const name of new Set(quirks.map(({ on }) => on))) {
      const target = TARGETS[name];
      const { balance, allowance } = Object.assign(
        { balance: 1_000, allowance: 0 },
        ...quirks.filter(({ on }) => on === name),
      );
      const state = target.state(shareOf(target, balance), shareOf(target, allowance));
      if (state) this.#write(state);
    }
  }

  account(address: Address): EncodedAccount {
    return this.chain.account(address) ?? emptyAccount(address);
  }

  blockhash(): Uint8Array {
    return Uint8Array.from(getBase58Encoder().encode(this.chain.timeline.issueBlockhash().blockhash));
  }

  wait(seconds: bigint): void {
    this.#now += seconds;
    const clock = this.chain.svm.getClock();
    clock.unixTimestamp = this.#now;
    this.chain.svm.setClock(clock);
  }

  /** What the bytes would do now. */
  rehearse(bytes: Uint8Array, checkLifetime = false): Execution {
    return this.chain.run(decodeWire(bytes), { verifySignatures: false, checkLifetime });
  }

  /** Null where no block could hold it. It keeps no history, so the caller must not send the same bytes twice. */
  land(bytes: Uint8Array, checkLifetime: boolean): Landing | null {
    const { includable, err, before, after } = this.rehearse(bytes, checkLifetime);
    if (!includable) return null;
    const changes = before.flatMap((was, index) => {
      const is = after[index] ?? was;
      return isSameAccount(was, is)
        ? []
        : [{ before: was, after: is.lamports > 0n ? is : emptyAccount(is.address) }];
    });
    for (const change of changes) this.#write(change.after);
    // A nonce moves once a block.
    this.chain.svm.expireBlockhash();
    return { succeeded: err === null, changes };
  }

  #write(account: EncodedAccount): void {
    this.#touched.add(account.address);
    this.chain.svm.setAccount(account);
  }
}
