import { browser } from 'wxt/browser';
import { decode, encode } from '../settings/codec.ts';
import { packed, unpacked } from './packed.ts';

/** Values that only the worker writes, each under a key of its own. Reading is from memory, once loaded. */
export type Shelf<T> = Readonly<{
  load(): Promise<void>;
  get(id: string): T | undefined;
  all(): T[];
  /** Storage first: nothing acts on a value that a stopped worker would forget. */
  put(value: T): Promise<void>;
  remove(id: string): Promise<void>;
}>;

export function openShelf<T extends { id: string }>(area: 'session' | 'local', name: string): Shelf<T> {
  const prefix = `${name}:`;
  const values = new Map<string, T>();
  return {
    async load() {
      const keys = (await browser.storage[area].getKeys()).filter((key) => key.startsWith(prefix));
      for (const [key, text] of Object.entries(await browser.storage[area].get(keys))) {
        try {
          const value = decode(await unpacked(String(text))) as T;
          if (prefix + value.id !== key) throw new Error('It is stored under the wrong key.');
          values.set(value.id, value);
        } catch (error) {
          // It stays in storage, and must not keep the rest from loading.
          console.error(`Could not read ${key}.`, error);
        }
      }
    },
    get: (id) => values.get(id),
    all: () => [...values.values()],
    async put(value) {
      await browser.storage[area].set({ [prefix + value.id]: await packed(encode(value)) });
      values.set(value.id, value);
    },
    async remove(id) {
      if (values.delete(id)) await browser.storage[area].remove(prefix + id);
    },
  };
}
