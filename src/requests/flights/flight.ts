import { getBase64Decoder, type Signature } from '@solana/kit';
import type { Approved } from '../../guard/approved.ts';
import type { WorkerAnswer } from '../../protocol/page-messages.ts';
import type { Caller } from '../../protocol/sender.ts';
import type { Outcome } from '../../settings/activity-entry.ts';
import { refusal } from '../policy.ts';

/** What is known of the wallet's part. It comes through the page, so a signature counts only once it is verified. */
export type WalletWord = Readonly<
  | { state: 'asked' }
  /** `signature` is null until the fee payer has signed, which a sponsor does out of our sight. */
  | { state: 'signed'; bytes: Uint8Array; lifetime: string; signature: Signature | null }
  /** Sent with a signature that is not of the bytes we gave: the wallet changed them, or the page lies. */
  | { state: 'sent-changed'; signature: Signature }
  | { state: 'failed'; error: string }
  /** What came back was not what was approved. */
  | { state: 'disowned' }
>;

/** One transaction of an approved request. */
export type Leg = Readonly<{
  approved: Approved;
  /** Its places among the bytes handed over: more than one where several of the user's accounts sign it. */
  inputs: readonly number[];
  word: WalletWord;
  outcome: Outcome;
  /** True while it may yet land, even when its outcome already says rejected or stopped. */
  open: boolean;
}>;

/** An approved request, from the wallet's prompt until none of its transactions can land any more. */
export type Flight = Readonly<{
  id: string;
  at: number;
  caller: Caller;
  wallet: string;
  guard: 'assertions' | 'bundle' | 'none';
  /** What the wallet is to sign. Emptied once it has answered. */
  handed: readonly Uint8Array[];
  reportedAt: number | null;
  /** In the order of the review's transactions. A bundle's second has no line there. */
  legs: readonly Leg[];
}>;

/** `originals` are the dapp's bytes: a transaction that it gave twice is one leg. */
export function legsOf(approved: readonly Approved[], originals: readonly Uint8Array[]): Leg[] {
  const keys = originals.map((bytes) => getBase64Decoder().decode(bytes));
  return approved.flatMap((each, index): Leg[] => {
    const inputs = keys.flatMap((key, position) => (key === keys[index] ? position : []));
    if (inputs[0] !== index) return [];
    return [{ approved: each, inputs, word: { state: 'asked' }, outcome: { state: 'pending' }, open: true }];
  });
}

export function handOver({ id, guard, handed, reportedAt }: Flight): WorkerAnswer {
  if (reportedAt !== null) return refusal('it has been answered already');
  return { type: guard === 'bundle' ? 'sign-bundle' : 'sign', request: id, transactions: handed };
}

export function signatureOf({ word }: Leg): Signature | null {
  return 'signature' in word ? word.signature : null;
}

export type Followed = Readonly<{ flight: Flight; leg: Leg }>;

/** Oldest first. */
export function openLegs(flights: readonly Flight[], network: string): Followed[] {
  return flights
    .toSorted((a, b) => a.at - b.at)
    .flatMap((flight) => flight.legs.map((leg) => ({ flight, leg })))
    .filter(({ leg }) => leg.open && leg.approved.network === network);
}
