import { OPAQUE } from '../../protocol/sender.ts';
import type { Settings } from '../../settings/settings.ts';
import { siteOf, withSite } from '../../settings/sites.ts';
import { updateSettings } from '../../settings/store.ts';
import type { SigningCall } from './call.ts';

/** Done when a request is decided, not when it is previewed, so that a page alone cannot fill the list of sites. */
export async function rememberNetwork(
  { caller: { origin }, previewed }: SigningCall,
  known: Settings,
): Promise<void> {
  if (origin === OPAQUE || previewed?.preview.state !== 'ready') return;
  const network = previewed.preview.network.id;
  if (siteOf(known, origin).network === network) return;
  await updateSettings((settings) => withSite(settings, origin, { network })).catch(console.error);
}
