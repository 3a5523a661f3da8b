import type { Review } from '../guard/review.ts';
import type { Problem, Unpreviewed } from '../preview/types.ts';

/** A phishing list, named `list`, has `domain`: the host of the origin `site`, one above it, or one that it is spelt like. */
export type Listing = Readonly<{ site: string; domain: string; list: string; lookAlike: boolean }>;

/** The request at the head of the queue, as the review window shows it. */
export type ReviewScreen = Readonly<{
  request: string;
  /** Changes whenever the content or the bytes do. A decision names the revision that the user saw. */
  revision: number;
  origin: string;
  /** The top page's origin, when a frame of another origin asks. */
  topOrigin: string | null;
  wallet: string;
  /** How many requests wait behind this one. */
  queued: number;
  listing?: Listing;
  /** The `Date.now()` time at which its blockhash is too old to be worth signing, where that is known. */
  closesAt?: number;
  content: ScreenContent;
}>;

export type ScreenContent = Readonly<
  | { state: 'loading'; progress: Readonly<{ done: number; total: number }> | null }
  | { state: 'problem'; problem: Problem; unpreviewed?: Unpreviewed; maySignUnguarded: boolean }
  | {
      state: 'ready';
      network: Readonly<{ id: string; name: string }>;
      review: Review;
      /** False where there are no guarded bytes to approve. */
      mayApprove: boolean;
      /** True while the bytes are made again, after a changed control or a stale preview. */
      refreshing: boolean;
      previewOnly: boolean;
      /** The site keeps asking for a transaction that was guarded. */
      suggestPreviewOnly: boolean;
      toleranceBps: number;
      nonceSeconds: number | null;
    }
  | { state: 'foreign-sign-in'; domain: string }
  /** A message or a sign-in, which waits only because its site is listed. */
  | { state: 'listed-message' }
  /** Nothing to decide: the user is told, and dismisses it with `reject`. */
  | {
      state: 'alert';
      alert: 'message-is-transaction' | 'guard-removed' | 'went-around' | 'bundle-failed' | 'expired';
      detail: string | null;
    }
>;

export type Decision = Readonly<{ request: string }> &
  Readonly<
    /** `acknowledged` must be true in red, and for signing without the guard anywhere but in amber. */
    | { type: 'approve' | 'sign-unguarded'; revision: number; acknowledged: boolean }
    /** `continue` lets a sign-in or a message through. `block-site` also rejects all that the site has queued. */
    | { type: 'reject' | 'retry' | 'continue' | 'block-site' | 'use-preview-only' | 'overrule-listing' }
    | { type: 'set-tolerance'; toleranceBps: number }
    | { type: 'set-expiry'; nonceSeconds: number | null }
    | { type: 'accept-deploy'; rule: string }
  >;
