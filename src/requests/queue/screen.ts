import type { Notice } from '../../accounts/reading.ts';
import type { Review } from '../../guard/review.ts';
import type { Preview } from '../../preview/types.ts';
import type { ReviewScreen, ScreenContent } from '../../protocol/window-messages.ts';
import type { Settings } from '../../settings/settings.ts';
import { isCurrent, termsOf } from './basis.ts';
import { listingOf, type SigningCall, type Waiting } from './call.ts';
import { closingTimeOf } from './expiry.ts';

export type Progress = Extract<ScreenContent, { state: 'loading' }>['progress'];

/** The first of `queue`, as the review window shows it. */
export function screenOf(
  queue: readonly Waiting[],
  settings: Settings,
  progress: Progress,
): ReviewScreen | null {
  const [call] = queue;
  if (!call) return null;
  const { id, revision, caller, wallet } = call;
  const { origin, topOrigin } = caller;
  const content = contentOf(call, settings, progress);
  return {
    request: id,
    revision,
    origin,
    topOrigin,
    wallet,
    queued: queue.length - 1,
    listing: listingOf(call),
    closesAt: closingTimeOf(call) ?? undefined,
    content,
  };
}

/** A fault of the moment is the user's to override. What no second try can mend is refused, and so is what cannot land. */
export function maySignUnguarded(preview: Preview): boolean {
  return preview.state === 'ready' || (preview.problem.retry && preview.problem.code !== 'expired');
}

function contentOf(call: Waiting, settings: Settings, progress: Progress): ScreenContent {
  if (call.kind === 'alert') return call.content;
  if (call.kind === 'sign-in') return { state: 'foreign-sign-in', domain: call.domain };
  if (call.kind === 'listed') return { state: 'listed-message' };
  if (!call.previewed) return { state: 'loading', progress };
  const { preview, suggestPreviewOnly } = call.previewed;
  const refreshing = !isCurrent(call, settings);
  if (preview.state === 'problem') {
    if (refreshing) return { state: 'loading', progress };
    return { ...preview, maySignUnguarded: maySignUnguarded(preview) };
  }
  const { edit, toleranceBps, nonceSeconds } = termsOf(call, settings);
  return {
    state: 'ready',
    network: preview.network,
    review: withReason(preview.review, call),
    mayApprove: preview.guarded !== null,
    refreshing,
    previewOnly: !edit,
    suggestPreviewOnly,
    toleranceBps,
    nonceSeconds,
  };
}

function withReason(review: Review, { heldBack }: SigningCall): Review {
  if (heldBack === null) return review;
  const words = [`Automatic mode leaves this request to you: ${heldBack}.`];
  const notice: Notice = { level: 'info', code: 'automatic', words };
  return { ...review, notices: [...review.notices, notice] };
}
