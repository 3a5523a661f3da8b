import type { SolanaSignInInput } from '@solana/wallet-standard-features';

export const WALLET_NAME = 'Test Wallet';
/** Marks the wallet's own messages on the window, where a page can also see and forge them. */
export const TO_WALLET = 'test-wallet:request';
export const FROM_WALLET = 'test-wallet:reply';

/** Extension messages are JSON, so bytes travel as plain numbers. */
export type Bytes = number[];

export type TransactionInput = { account: string; transaction: Bytes; skipPreflight?: boolean };

export type Call =
  | { method: 'connect' }
  | { method: 'signTransaction' | 'signAndSendTransaction'; inputs: TransactionInput[] }
  | { method: 'signAndSendAllTransactions'; inputs: TransactionInput[]; mode: 'parallel' | 'serial' }
  | { method: 'signMessage'; inputs: { account: string; message: Bytes }[] }
  | { method: 'signOffchainMessage'; inputs: { account: string; message: string; signers: Bytes[] }[] }
  | { method: 'signIn'; inputs: readonly SolanaSignInInput[] };

export type AccountInfo = { address: string; publicKey: Bytes };
export type SignedMessage = { account: string; signedMessage: Bytes; signature: Bytes };
export type Failure = { message: string; code?: number; logs?: readonly string[] };
export type Reply<T> = { result: T } | { error: Failure };

export type Results = {
  connect: AccountInfo[];
  signTransaction: Bytes[];
  signAndSendTransaction: Bytes[];
  signAndSendAllTransactions: Reply<Bytes>[];
  signMessage: SignedMessage[];
  signOffchainMessage: SignedMessage[];
  signIn: SignedMessage[];
};

export type Behaviour = {
  /** The user says no in the wallet. */
  reject: boolean;
  /** Adds a priority fee, and assertions before and after, as Phantom does. */
  addFeeAndAssertions: boolean;
  /** Removes every Lighthouse instruction before signing. */
  stripGuard: boolean;
  /** Sends without preflight, so that a failing transaction lands. */
  skipPreflight: boolean;
};

/** What the wallet asks its host for at every call, in place of a user and a vault. */
export type Setup = { rpcUrl: string; seeds: Bytes[]; behaviour: Behaviour };
