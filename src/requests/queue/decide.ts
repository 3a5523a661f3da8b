import { levelOf } from '../../guard/review.ts';
import type { Preview } from '../../preview/types.ts';
import { areRelated, OPAQUE, sitesOf } from '../../protocol/sender.ts';
import type { Decision } from '../../protocol/window-messages.ts';
import { setChoice } from '../../settings/phishing.ts';
import { addRecipients } from '../../settings/recipients.ts';
import { withAcceptedDeploy } from '../../settings/rules.ts';
import type { Mode, Settings } from '../../settings/settings.ts';
import { withSite } from '../../settings/sites.ts';
import { updateSettings } from '../../settings/store.ts';
import { findListing, isListing } from '../phishing/listing.ts';
import { policyFor } from '../policy.ts';
import { isCurrent } from './basis.ts';
import { listingOf, type SigningCall, type Waiting } from './call.ts';
import { hasRunOut } from './expiry.ts';
import { paidIn } from './look-alike-recipients.ts';
import { calls, nextSerial, waiting, waitingForUser } from './queue.ts';
import { addToRun } from './run.ts';
import { maySignUnguarded } from './screen.ts';
import { answer, approve, reject, rejectAll, signUnguarded } from './settle.ts';
import { rememberNetwork } from './site-network.ts';
import { resetSpending } from './spending.ts';

type Consent = Extract<Decision, { revision: number }>;

/** False where the decision does not fit what is on the screen now. Nothing has then changed. */
export async function applyDecision(decision: Decision, settings: Settings): Promise<boolean> {
  // A rejection is safe whatever has come to the front meanwhile.
  const candidates = waitingForUser().slice(0, decision.type === 'reject' ? undefined : 1);
  const call = candidates.find(({ id }) => id === decision.request);
  if (!call) return false;
  if (decision.type === 'block-site') return blockSite(call);
  if (decision.type === 'reject') {
    await reject(call);
    if (call.kind === 'signing') await rememberNetwork(call, settings);
    return true;
  }
  if (policyFor(settings, call.caller).mode === 'block') return false;
  if (decision.type === 'overrule-listing') return overruleListing(call);
  if (decision.type === 'continue' && (call.kind === 'sign-in' || call.kind === 'listed')) {
    await answer(call, { type: 'pass' });
    return true;
  }
  return call.kind === 'signing' && decideSigning(call, decision, settings);
}

async function decideSigning(call: SigningCall, decision: Decision, settings: Settings): Promise<boolean> {
  switch (decision.type) {
    case 'approve':
    case 'sign-unguarded':
      return consent(call, decision, settings);
    case 'retry':
      await calls.put({ ...call, previewed: null, revision: nextSerial() });
      return true;
    case 'set-tolerance':
      await calls.put({ ...call, controls: { ...call.controls, toleranceBps: decision.toleranceBps } });
      return true;
    case 'set-expiry':
      await calls.put({ ...call, controls: { ...call.controls, nonceSeconds: decision.nonceSeconds } });
      return true;
    case 'accept-deploy':
      return acceptDeploy(call, decision.rule);
    case 'use-preview-only':
      if (!call.previewed?.suggestPreviewOnly || call.caller.origin === OPAQUE) return false;
      await setMode(call.caller.origin, 'preview-only');
      return true;
    default:
      return false;
  }
}

async function consent(call: SigningCall, decision: Consent, settings: Settings): Promise<boolean> {
  const preview = call.previewed?.preview;
  if (!preview || decision.revision !== call.revision || !isCurrent(call, settings)) return false;
  if (hasRunOut(call)) return false;
  if (!decision.acknowledged && needsTick(preview, decision)) return false;
  if (decision.type === 'sign-unguarded') {
    if (!maySignUnguarded(preview)) return false;
    await addToRun(call.caller, preview);
    await signUnguarded(call);
  } else {
    if (preview.state !== 'ready' || !preview.guarded) return false;
    await addToRun(call.caller, preview);
    await approve(call, preview.guarded, preview.review.bundled);
  }
  await resetSpending(call.caller);
  if (preview.state === 'ready') await addRecipients(paidIn(preview.review)).catch(console.error);
  await rememberNetwork(call, settings);
  return true;
}

/** Red needs it, and so does giving up a guard that is on offer. */
function needsTick(preview: Preview, { type }: Consent): boolean {
  if (preview.state !== 'ready') return true;
  const level = levelOf(preview.review);
  return type === 'approve' ? level === 'red' : level !== 'amber' || preview.guarded !== null;
}

/** Only the deploy that the review showed: a later one trips the rule again. */
async function acceptDeploy({ previewed }: SigningCall, id: string): Promise<boolean> {
  if (previewed?.preview.state !== 'ready') return false;
  const shown = previewed.preview.review.transactions.flatMap(({ guarantees }) => guarantees);
  const slot = shown.find(({ rule }) => rule?.id === id && rule.redeployedAt !== undefined)?.rule
    ?.redeployedAt;
  if (slot === undefined) return false;
  await updateSettings((settings) => withAcceptedDeploy(settings, id, slot));
  return true;
}

/** The request is judged anew, as the other of its two sites may be listed too. */
async function overruleListing(call: Waiting): Promise<boolean> {
  const listing = listingOf(call);
  if (!listing) return false;
  await setChoice('overruled', listing.site, true);
  const revision = nextSerial();
  if (call.kind === 'signing') await calls.put({ ...call, previewed: null, revision });
  if (call.kind !== 'listed') return true;
  const other = await findListing(call.caller);
  if (isListing(other)) await calls.put({ ...call, listing: other, revision });
  else await answer(call, { type: 'pass' });
  return true;
}

/** An opaque frame can have no setting, so the page that holds it is blocked. */
async function blockSite({ caller }: Waiting): Promise<boolean> {
  const [site] = sitesOf(caller);
  if (site) await setMode(site, 'block');
  await rejectAll(waiting().filter((call) => areRelated(call.caller, caller)));
  return true;
}

function setMode(origin: string, mode: Mode): Promise<Settings> {
  return updateSettings((settings) => withSite(settings, origin, { mode }));
}
