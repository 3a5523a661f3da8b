import { browser } from 'wxt/browser';
import { MARKED_SITES } from '../../protocol/channels.ts';
import { OPAQUE, originOf } from '../../protocol/sender.ts';
import type { Settings } from '../../settings/settings.ts';
import { siteSettings } from '../../settings/sites.ts';
import { readSettings } from '../../settings/store.ts';
import { takeTurns } from '../turns.ts';

type Mark = Readonly<{ text: string; color: string; title: string }>;
type Tab = Readonly<{ id?: number; url?: string }>;

const PLAIN: Mark = { text: '', color: '#1d4ed8', title: 'Lightkeeper' };
const OFF: Mark = { text: 'OFF', color: '#b91c1c', title: 'Lightkeeper is off on this site' };

const inOrder = takeTurns();
let waitingCount: number | undefined;

export function showWaiting(count: number): void {
  if (count === waitingCount) return;
  waitingCount = count;
  markToolbar();
}

/**
 * The browser takes a tab's own mark off when it navigates, and listening for that would wake the worker for
 * every page. So the icon at large shows the default, and only the relays on sites that differ ask for their mark.
 */
export function markToolbar(): void {
  void inOrder(async () => {
    const settings = await readSettings();
    const isOffByDefault = settings.defaults.mode === 'off';
    const marked = Object.keys(settings.sites).filter((site) => isOff(settings, site) !== isOffByDefault);
    await browser.storage.local.set({ [MARKED_SITES]: marked });
    await paint(markFor(isOffByDefault));
    const tabs = await browser.tabs.query({});
    // A tab may close meanwhile.
    await Promise.allSettled(tabs.map((tab) => markTab(tab, settings, marked)));
  });
}

async function markTab(
  { id: tabId, url }: Tab,
  settings: Settings,
  marked: readonly string[],
): Promise<void> {
  const site = originOf(url);
  if (tabId === undefined || site === OPAQUE) return;
  const mark = markFor(isOff(settings, site));
  // Chrome cannot take a tab's own title off again, so one that has been marked is kept up to date.
  if (marked.includes(site) || (await browser.action.getTitle({ tabId })) !== mark.title)
    await paint(mark, tabId);
}

function markFor(off: boolean): Mark {
  if (!waitingCount) return off ? OFF : PLAIN;
  const title = `Lightkeeper: ${waitingCount === 1 ? '1 request is' : `${waitingCount} requests are`} waiting`;
  return { ...PLAIN, text: String(waitingCount), title };
}

async function paint({ text, color, title }: Mark, tabId?: number): Promise<void> {
  await Promise.all([
    browser.action.setBadgeText({ text, tabId }),
    browser.action.setBadgeBackgroundColor({ color, tabId }),
    browser.action.setTitle({ title, tabId }),
  ]);
}

function isOff(settings: Settings, site: string): boolean {
  return siteSettings(settings, site).mode === 'off';
}
