import type { Address } from '@solana/kit';
import type { Guarantee } from '../accounts/reading.ts';

/** How a balance is held. `stated`: by instructions that fix its amount. */
export type Hold = 'floor' | 'stated' | 'delta' | 'none';

/** An approved transaction, as later previews and explanations need it. Safe to store. */
export type Approved = Readonly<{
  network: string;
  /** The bytes given to the wallet: guarded, or the dapp's own where nothing could be added. */
  bytes: Uint8Array;
  signers: readonly Address[];
  /** The blockhash, or the nonce's value. */
  lifetime: string;
  /** For a durable nonce: its account, and the Unix second after which the guard fails it (null: never). */
  nonce: Readonly<{ account: Address; expiresAt: bigint | null }> | null;
  /** What the review lets the wallet add in fees and tips. Records of release 1.0 lack it. */
  feeAllowance?: bigint;
  /** What our assertions enforce, then what its settled instructions lead to. */
  guarantees: readonly Guarantee[];
  /** For each instruction that we added: its data, and the guarantees (by index) behind each assertion in it. */
  assertions: readonly Readonly<{ instruction: number; guarantees: readonly (readonly number[])[] }>[];
  /** What it may do to each balance that it reaches. */
  balances: readonly Readonly<{
    key: string;
    expected: bigint;
    limit: bigint;
    guard: Hold;
    /** Only built-in and known programs run, so nothing is out to take what arrives. */
    trusted?: boolean;
  }>[];
  /** Accounts in which it changes more than a balance. */
  alters: readonly Address[];
}>;
