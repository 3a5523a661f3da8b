import type { WorkerAnswer } from '../protocol/page-messages.ts';
import { type Caller, OPAQUE } from '../protocol/sender.ts';
import type { Settings } from '../settings/settings.ts';
import { type SiteSettings, siteSettings } from '../settings/sites.ts';

/** Anyone can be behind an opaque origin, so nothing laxer than a review applies to one. */
export function policyFor(settings: Settings, { origin, topOrigin }: Caller): SiteSettings {
  const site = siteSettings(settings, origin, topOrigin);
  const isOpaque = origin === OPAQUE || topOrigin === OPAQUE;
  return isOpaque && site.mode !== 'block' ? { ...site, mode: 'review' } : site;
}

export function whyBlocked({ blockedByDamage }: SiteSettings): string {
  return blockedByDamage
    ? 'its stored settings are damaged. Open its options to see what was set aside'
    : 'this site is blocked';
}

export function refusal(why: string): WorkerAnswer {
  return { type: 'reject', message: `Lightkeeper rejected the request: ${why}.` };
}
