import { openJito } from '../../chain/jito.ts';
import { preview } from '../../preview/preview.ts';
import type { Preview, PreviewRequest } from '../../preview/types.ts';
import type { SigningRequest } from '../../protocol/read-page-message.ts';
import { readActivity } from '../../settings/activity.ts';
import { readRecipients } from '../../settings/recipients.ts';
import type { Settings } from '../../settings/settings.ts';
import { chainsOf, networkNamed } from '../chains.ts';
import { flights } from '../flights/flights.ts';
import { inFlight } from '../flights/in-flight.ts';
import { findListing, isListing, withFinding } from '../phishing/listing.ts';
import { measured } from '../phishing/measure.ts';
import { policyFor } from '../policy.ts';
import { basisOf, termsOf } from './basis.ts';
import type { Previewed, SigningCall } from './call.ts';
import { keepsAsking } from './keeps-asking.ts';
import { withRecipientsChecked } from './look-alike-recipients.ts';
import { withMemosChecked } from './memo-sign-in.ts';
import { withRunChecked } from './run.ts';

/** How far back in the activity list a site's earlier attempts are looked for. */
const RECENT_ENTRIES = 10;

export type Reports = Readonly<{
  onProgress(done: number, total: number): void;
  /** A preview that may be shown while the rest of it is fetched. */
  onEarly?(previewed: Previewed): void;
}>;

export async function makePreview(
  call: SigningCall,
  settings: Settings,
  signal: AbortSignal,
  { onProgress, onEarly }: Reports,
): Promise<Previewed> {
  const { request, caller } = call;
  const known = flights.all().map(({ id }) => id);
  const namedNetwork = request.inputs.map(({ chain }) => networkNamed(chain)).find(Boolean) ?? null;
  const lookingUp = findListing(caller);
  const stored = Promise.all([
    readActivity(RECENT_ENTRIES).catch(() => []),
    readRecipients().catch(() => []),
  ]);

  /** Adds what needs the site, or stored data. */
  async function completed(unchecked: Preview): Promise<Previewed> {
    const [recent, paid] = await stored;
    const finding = await measured('phishing wait', () => lookingUp);
    const checked = withRecipientsChecked(withMemosChecked(unchecked, caller.origin), request.accounts, paid);
    const made = withFinding(withRunChecked(checked, caller), finding);
    const listing = isListing(finding) ? finding : undefined;
    const at = Date.now();
    const suggestPreviewOnly =
      made.state === 'ready' && made.guarded !== null && keepsAsking(caller.origin, made.review, recent, at);
    return { preview: made, at, basis: basisOf(call, settings), flights: known, suggestPreviewOnly, listing };
  }

  const siteSlot = BigInt(Math.max(0, ...request.inputs.map(({ minContextSlot = 0 }) => minContextSlot)));
  return preview({
    ...termsOf(call, settings),
    inputs: request.inputs.map(({ transaction, account }) => ({ bytes: transaction, account })),
    accounts: request.accounts,
    chains: chainsOf(settings, [policyFor(settings, caller).network, namedNetwork], { signal, siteSlot }),
    namedNetwork,
    mayUseV1: request.supportsV1 && request.action === 'send',
    inFlight,
    bundle: bundleFor(request, settings),
    onProgress,
    onEarly: onEarly && ((early) => void completed(early).then(onEarly, console.error)),
  }).then(completed);
}

function bundleFor(
  { action, canSign, inputs }: SigningRequest,
  settings: Settings,
): PreviewRequest['bundle'] {
  const { enabled, endpoint, network, tipLamports } = settings.bundleGuard;
  if (!enabled || endpoint === null || action !== 'send' || !canSign || inputs.length !== 1) return null;
  return { network, tipLamports: BigInt(tipLamports), tipAccount: () => openJito(endpoint).tipAccount() };
}
