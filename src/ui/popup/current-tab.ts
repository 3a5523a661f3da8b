import { useEffect, useState } from 'react';
import { browser } from 'wxt/browser';
import { parseUrl } from '../../chain/endpoint-url.ts';

export type WebTab = Readonly<{ id: number; origin: string }>;

/** The tab that the popup is about: null where that is no web page, undefined until known. */
export function useCurrentTab(): WebTab | null | undefined {
  const [tab, setTab] = useState<WebTab | null>();
  useEffect(() => {
    const find = (): void => void findTab().then(setTab);
    find();
    // As a tab, the page outlives visits to other sites.
    document.addEventListener('visibilitychange', find);
    return () => document.removeEventListener('visibilitychange', find);
  }, []);
  return tab;
}

async function findTab(): Promise<WebTab | null> {
  const openedAsTab = (await browser.tabs.getCurrent()) !== undefined;
  const tabs = await browser.tabs.query(openedAsTab ? {} : { active: true, currentWindow: true });
  const [latest] = tabs
    .sort((a, b) => (b.lastAccessed ?? 0) - (a.lastAccessed ?? 0))
    .flatMap(({ id, url }) => {
      const origin = parseUrl(url ?? '')?.origin;
      return id !== undefined && origin ? { id, origin } : [];
    });
  return latest ?? null;
}
