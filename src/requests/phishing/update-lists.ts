import { browser } from 'wxt/browser';
import { type ListStatus, listStatuses, phishingChoices } from '../../settings/phishing.ts';
import { takeTurns } from '../turns.ts';
import { downloadList } from './download.ts';
import { ListFault } from './list-fault.ts';
import { deleteList, openLists, storeList } from './list-store.ts';

const LISTS_ALARM = 'phishing-lists';

/** How soon a failed download is tried again. The browser may not be running when a daily alarm is due. */
const ALARM_MINUTES = 60;
const DAY_MS = 24 * 3_600_000;

/** Chrome stops a worker that has called no extension API for 30 seconds, download or not. */
const KEEP_AWAKE_MS = 20_000;

/** Which lists to download: those never tried, those a day old as well, or all. */
export type Reach = 'new' | 'due' | 'all';

const inOrder = takeTurns();
let downloading: Readonly<{ url: string; stop: AbortController }> | undefined;

/** Must run as the worker starts. Firefox forgets alarms when it closes, and both browsers do at an update. */
export function manageLists(): void {
  phishingChoices.watch(() => updateLists('new'));
  browser.alarms.onAlarm.addListener(({ name }) => name === LISTS_ALARM && updateLists('due'));
  browser.runtime.onStartup.addListener(() => updateLists('due'));
  browser.runtime.onInstalled.addListener(() => updateLists('due'));
  // The request that woke the worker then finds the database open.
  phishingChoices
    .read()
    .then(({ lists }) => (lists.length > 0 ? openLists() : null))
    .catch(console.error);
}

/** Brings the stored lists and the alarm in line with the user's choices. No review waits for it or sets it off. */
export async function updateLists(reach: Reach): Promise<void> {
  try {
    const { lists } = await phishingChoices.read();
    if (downloading && !lists.includes(downloading.url)) downloading.stop.abort();
    await inOrder(() => update(reach));
  } catch (error) {
    console.error(error);
  }
}

async function update(reach: Reach): Promise<void> {
  const [{ lists }, statuses] = await Promise.all([phishingChoices.read(), listStatuses.read()]);
  if (lists.length === 0) await browser.alarms.clear(LISTS_ALARM);
  else await browser.alarms.create(LISTS_ALARM, { periodInMinutes: ALARM_MINUTES });
  for (const url of Object.keys(statuses).filter((each) => !lists.includes(each))) {
    await deleteList(url);
    await listStatuses.update(({ [url]: _deleted, ...others }) => others);
  }
  for (const url of lists) {
    // It may have been turned off while the one before it was downloaded.
    if (isWanted(statuses[url], reach) && (await phishingChoices.read()).lists.includes(url))
      await refresh(url, statuses[url]?.good ?? null);
  }
}

function isWanted(status: ListStatus | undefined, reach: Reach): boolean {
  // Updates take turns, so one that is still busy was cut off with its worker.
  if (!status || status.busy || reach === 'all') return true;
  // A time in the future is from a clock that has since been put right.
  return reach === 'due' && (!status.good || Math.abs(Date.now() - status.good.at) >= DAY_MS);
}

async function refresh(url: string, good: ListStatus['good']): Promise<void> {
  const report = (status: ListStatus): Promise<void> =>
    listStatuses.update((all) => ({ ...all, [url]: status }));
  const stop = new AbortController();
  downloading = { url, stop };
  const keepAwake = setInterval(() => browser.runtime.getPlatformInfo(), KEEP_AWAKE_MS);
  try {
    await report({ good, fault: null, busy: true });
    const { shards, domains } = await downloadList(url, stop.signal);
    await storeList(url, shards);
    await report({ good: { at: Date.now(), domains }, fault: null, busy: false });
  } catch (error) {
    const fault = error instanceof ListFault ? error.message : 'This browser could not store it.';
    await report({ good, fault, busy: false });
  } finally {
    clearInterval(keepAwake);
    downloading = undefined;
  }
}
