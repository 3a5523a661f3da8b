import type { UntrustedPageMessage, UntrustedWalletList, WorkerAnswer } from './page-messages.ts';

/**
 * The page script and the relay talk through events on a node that is in no document. They exchange it on the
 * window before the page's first script runs. A `MessagePort` would not do: `window.event` gives it away.
 */

/** The relay has started. */
export const RELAY_READY = 'lightkeeper:ready';
/** Carries the node as its `relatedTarget`. The relay cancels it to say that it has the node. */
export const OFFER = 'lightkeeper:offer';
/** The relay cancels each of these too, which shows that the extension is still there. */
export const TO_RELAY = 'to-relay';
export const TO_PAGE = 'to-page';

/** A message as it crosses, in JSON: bytes are a string with one character for each. */
export type Crossing<T> = T extends Uint8Array
  ? string
  : T extends readonly (infer Item)[]
    ? ArrayLike<Crossing<Item>>
    : T extends object
      ? { readonly [Key in keyof T]: Crossing<T[Key]> }
      : T;

export type ToRelay = Readonly<
  | { kind: 'ask'; id: number; message: Crossing<UntrustedPageMessage> }
  /** A call that the worker let through has come back from the wallet. */
  | { kind: 'returned' }
  | { kind: 'wallets'; wallets: Crossing<UntrustedWalletList> }
  | { kind: 'ping' }
>;

export type ToPage = Readonly<
  | { kind: 'answer'; id: number; answer: Crossing<WorkerAnswer> }
  | { kind: 'list-wallets' }
  /** While no phishing list is on, an ordinary message need not wait. */
  | { kind: 'lists'; on: boolean }
>;
