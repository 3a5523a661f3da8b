import type { ListStatuses } from '../../src/settings/phishing.ts';
import { PHISHING_CHOICES } from '../../src/settings/phishing-key.ts';
import type { Evaluator } from './site.ts';
import { until } from './until.ts';

/** Turns on this list alone, from a page of the extension, and waits until it is stored. */
export async function useList(backstage: Evaluator, url: string): Promise<void> {
  const choices = JSON.stringify({ [PHISHING_CHOICES]: { lists: [url], overruled: [] } });
  await backstage.evaluate(`chrome.storage.local.set(${choices})`);
  await until('the list', async () => {
    const stored = await backstage.evaluate(`chrome.storage.local.get('phishing-status.1')`);
    return (stored as Record<string, ListStatuses>)['phishing-status.1']?.[url]?.good;
  });
}
