import { isOrigin } from '../settings/origin.ts';

/** How browsers write the origin of a sandboxed frame or a `data:` URL. Here it stands for local files too. */
export const OPAQUE = 'null';

/** What the browser says of a message's source. A page cannot choose any of it. */
export type Sender = Readonly<{
  id?: string;
  origin?: string;
  url?: string;
  frameId?: number;
  tab?: Readonly<{ id?: number; url?: string }>;
}>;

export type Caller = Readonly<{
  origin: string;
  /** The top page's origin, when a frame of another origin asks. */
  topOrigin: string | null;
  tab: number;
}>;

/** Null where the sender is not in a tab. */
export function callerOf({ origin = OPAQUE, frameId, tab }: Sender): Caller | null {
  if (tab?.id === undefined) return null;
  // Never from `url`: a sandboxed frame has the URL of a site whose trust it must not borrow.
  const own = isOrigin(origin) ? origin : OPAQUE;
  const top = frameId === 0 ? own : originOf(tab.url);
  return { origin: own, topOrigin: top === own ? null : top, tab: tab.id };
}

export function originOf(url = ''): string {
  const origin = URL.parse(url)?.origin ?? OPAQUE;
  return isOrigin(origin) ? origin : OPAQUE;
}

/** The sites that answer for a call: the frame's own first. */
export function sitesOf({ origin, topOrigin }: Caller): readonly string[] {
  return [origin, topOrigin ?? OPAQUE].filter((site) => site !== OPAQUE);
}

/** True for one tab or one site, so that neither more frames nor more tabs make a flood look like a crowd. */
export function areRelated(a: Caller, b: Caller): boolean {
  return a.tab === b.tab || sitesOf(a).some((site) => sitesOf(b).includes(site));
}

/** A content script has the extension's id too, but its page's URL. */
export function isPage(sender: Sender, pageUrl: string): boolean {
  return sender.url?.split(/[?#]/)[0] === pageUrl && (sender.frameId ?? 0) === 0;
}
