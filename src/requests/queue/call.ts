import type { Preview } from '../../preview/types.ts';
import type { WorkerAnswer } from '../../protocol/page-messages.ts';
import type { SigningRequest } from '../../protocol/read-page-message.ts';
import type { Caller } from '../../protocol/sender.ts';
import type { Listing, ScreenContent } from '../../protocol/window-messages.ts';

export type Arrival = Readonly<{
  /** Made by the relay, which sends it again after the worker was stopped. */
  id: string;
  at: number;
  caller: Caller;
  wallet: string;
  /** Its place in the queue, lowest first. */
  place: number;
  revision: number;
}>;

/** A preview, and what it was made from. */
export type Previewed = Readonly<{
  preview: Preview;
  at: number;
  /** The settings and controls that went into it, as text to compare. */
  basis: string;
  /** The approved requests that it knew of. */
  flights: readonly string[];
  suggestPreviewOnly: boolean;
  listing?: Listing;
  /** Names, and the check of its payees, are still to come. */
  early?: boolean;
}>;

export type SigningCall = Arrival &
  Readonly<{
    kind: 'signing';
    request: SigningRequest;
    /** True while it may still pass without a review. */
    automatic: boolean;
    /** Why automatic mode handed it to the user. */
    heldBack: string | null;
    /** What the user chose in the review, over the site's settings. */
    controls: Readonly<{ toleranceBps?: number; nonceSeconds?: number | null }>;
    previewed: Previewed | null;
  }>;

export type SignInCall = Arrival & Readonly<{ kind: 'sign-in'; domain: string }>;

/** A message or a sign-in from a site on a phishing list. */
export type ListedCall = Arrival & Readonly<{ kind: 'listed'; listing: Listing }>;

export type AlertContent = Extract<ScreenContent, { state: 'alert' }>;

/** No page waits for an alert, so it outlives the page that caused it. */
export type Alert = Arrival & Readonly<{ kind: 'alert'; content: AlertContent }>;

export type Waiting = SigningCall | SignInCall | ListedCall | Alert;

/** Takes its call's place in one write, and stays until the relay has the answer. */
export type Answered = Readonly<{ kind: 'answered'; id: string; at: number; answer: WorkerAnswer }>;

export function listingOf(call: Waiting): Listing | undefined {
  if (call.kind === 'listed') return call.listing;
  return call.kind === 'signing' ? call.previewed?.listing : undefined;
}

/** Its preview found no network that knows its blockhash or nonce. */
export function isExpired(call: Waiting): boolean {
  const preview = call.kind === 'signing' ? call.previewed?.preview : undefined;
  return preview?.state === 'problem' && preview.problem.code === 'expired';
}
