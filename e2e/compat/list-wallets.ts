import type { Browser } from 'webextension-polyfill';
import type { Lightkeeper } from '../harness/lightkeeper.ts';

declare const chrome: Browser;

/** Asks the site's tab as the popup does, and gives each wallet's protection by name. */
export function listWallets(lightkeeper: Lightkeeper, origin: string): Promise<Record<string, string>> {
  return lightkeeper.backstage.evaluate(async (wanted) => {
    const tab = (await chrome.tabs.query({})).find(({ url }) => url?.startsWith(wanted));
    const wallets = await chrome.tabs.sendMessage(tab?.id ?? -1, { type: 'list-wallets' });
    return Object.fromEntries(
      (wallets as Record<string, string>[]).map(({ name, protection }) => [name, protection]),
    );
  }, origin);
}
