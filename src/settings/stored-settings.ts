import { storage } from 'wxt/utils/storage';
import type { Format } from './format.ts';
import { salvage, unreadable } from './salvage.ts';
import { DEFAULT_SETTINGS, type Settings } from './settings.ts';
import { isRecord } from './value-schemas.ts';

const KEY = 'local:settings';
/** Where wxt keeps an item's version. */
const META_KEY = 'local:settings$';

export type SettingsStore = Readonly<{
  read(): Promise<Settings>;
  update(change: (settings: Settings) => Settings): Promise<Settings>;
  watch(listener: (settings: Settings) => void): () => void;
}>;

/** Web Locks reach across the worker and every window of the extension, and are freed if the holder dies. */
function exclusively<T>(work: () => Promise<T>): Promise<T> {
  return navigator.locks.request(KEY, work);
}

export function openSettingsStore({ version, migrations }: Format): SettingsStore {
  let migration: Promise<unknown> | undefined;

  /** Under the lock, or a window that opens during an update could migrate over a newer save. */
  function migrated(): Promise<unknown> {
    migration ??= exclusively(() => storage.defineItem(KEY, { version, migrations }).getMeta()).catch(
      (error) => {
        migration = undefined;
        throw error;
      },
    );
    return migration;
  }

  async function load(): Promise<Settings> {
    const [stored, meta] = (await storage.getItems([KEY, META_KEY])).map(({ value }): unknown => value);
    if (stored === null)
      return meta === null ? DEFAULT_SETTINGS : unreadable(undefined, 'is missing').settings;
    const found = isRecord(meta) ? (meta.v ?? 1) : 1;
    if (found === version) return salvage(stored).settings;
    const problem = `is in format ${JSON.stringify(found)}, and this version of Lightkeeper reads format ${version}`;
    return unreadable(stored, problem).settings;
  }

  async function save(change: (settings: Settings) => Settings): Promise<Settings> {
    const before = await load();
    const changed = change(before);
    if (changed === before) return before;
    // Through JSON, as storage will see it: a field set to undefined is one that was removed.
    const { settings, found } = salvage(JSON.parse(JSON.stringify(changed)));
    if (found[0]) throw new Error(`Nothing was saved: ${found[0].field} ${found[0].problem}.`);
    await storage.setItems([
      { key: KEY, value: settings },
      { key: META_KEY, value: { v: version } },
    ]);
    return settings;
  }

  const read = (): Promise<Settings> => migrated().then(load);

  return {
    read,
    update: (change) => migrated().then(() => exclusively(() => save(change))),
    watch(listener) {
      let latest = 0;
      const unwatch = storage.watch(KEY, async () => {
        const turn = ++latest;
        const settings = await read();
        if (turn === latest) listener(settings);
      });
      return () => {
        latest++;
        unwatch();
      };
    },
  };
}
