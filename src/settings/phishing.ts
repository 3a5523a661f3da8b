import * as v from 'valibot';
import { browser } from 'wxt/browser';
import { publicHost } from './api-keys.ts';
import { PHISHING_CHOICES } from './phishing-key.ts';
import { endpoint, origin } from './value-schemas.ts';

export type OfferedList = Readonly<{ name: string; url: string; about: string }>;

const GITHUB = 'https://raw.githubusercontent.com';

/** None is part of the extension: the user's browser gets each from its keepers, under their licence. */
export const OFFERED_LISTS: readonly OfferedList[] = [
  {
    name: 'Scam Sniffer',
    url: `${GITHUB}/scamsniffer/scam-database/main/blacklist/domains.json`,
    about: 'Crypto phishing sites, published a week late. GPL-3.0.',
  },
  {
    name: 'MetaMask',
    url: `${GITHUB}/MetaMask/eth-phishing-detect/main/src/config.json`,
    about: 'Crypto phishing sites, mostly aimed at Ethereum. DBAD licence.',
  },
  {
    name: 'PhishDestroy',
    url: `${GITHUB}/phishdestroy/destroylist/main/list.json`,
    about: 'Scams of all kinds. It has listed honest sites. MIT.',
  },
];

export function nameOfList(url: string): string {
  return OFFERED_LISTS.find((list) => list.url === url)?.name ?? publicHost(url);
}

/** Apart from `Settings`, so that no imported file can start a download or overrule a listing. */
export type PhishingChoices = Readonly<{
  /** The URLs of the lists that are on. */
  lists: readonly string[];
  /** Exact origins that the user holds to be listed by mistake. */
  overruled: readonly string[];
}>;

function soundItems(item: v.GenericSchema<string>): v.GenericSchema<unknown, string[]> {
  const keep = (items: unknown[]): string[] => [...new Set(items.filter((each) => v.is(item, each)))];
  return v.fallback(v.pipe(v.array(v.unknown()), v.transform(keep)), []);
}

const choices = v.fallback(v.object({ lists: soundItems(endpoint), overruled: soundItems(origin) }), {
  lists: [],
  overruled: [],
});

/** `at` is in milliseconds since the Unix epoch. `good` describes the copy in use, which outlives a failure. */
const status = v.object({
  good: v.nullable(v.object({ at: v.number(), domains: v.number() })),
  busy: v.boolean(),
  /** Why the last try failed. */
  fault: v.nullable(v.string()),
});

export type ListStatus = v.InferOutput<typeof status>;
export type ListStatuses = Readonly<Record<string, ListStatus>>;

export type Item<T> = Readonly<{
  read(): Promise<T>;
  update(change: (value: T) => T): Promise<void>;
  /** Calls `listener` after each later change, made anywhere. Returns how to stop. */
  watch(listener: (value: T) => void): () => void;
}>;

function openItem<T>(key: string, schema: v.GenericSchema<unknown, T>): Item<T> {
  const read = async (): Promise<T> => v.parse(schema, (await browser.storage.local.get(key))[key]);
  return {
    read,
    update: (change) =>
      navigator.locks.request(key, async () =>
        browser.storage.local.set({ [key]: v.parse(schema, change(await read())) }),
      ),
    watch(listener) {
      const onChanged = (changes: Record<string, { newValue?: unknown }>): void => {
        if (key in changes) listener(v.parse(schema, changes[key]?.newValue));
      };
      browser.storage.local.onChanged.addListener(onChanged);
      return () => browser.storage.local.onChanged.removeListener(onChanged);
    },
  };
}

export const phishingChoices: Item<PhishingChoices> = openItem<PhishingChoices>(PHISHING_CHOICES, choices);

/** By URL. Only the worker writes it. */
export const listStatuses: Item<ListStatuses> = openItem<ListStatuses>(
  'phishing-status.1',
  v.fallback(v.record(v.string(), status), {}),
);

/** Adds a list or an overruled site, or takes it out. */
export function setChoice(field: keyof PhishingChoices, value: string, isOn: boolean): Promise<void> {
  return phishingChoices.update((before) => {
    const others = before[field].filter((each) => each !== value);
    return { ...before, [field]: isOn ? [...others, value] : others };
  });
}
