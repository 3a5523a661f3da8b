import { packShard, shardHolds, shardOf } from './shards.ts';

/** Not in local storage: lists would fill its 10 MB, and an approval that cannot be stored is rejected. */
const DATABASE = 'phishing.1';
/** Keyed by a list's URL and a shard's number. */
const SHARDS = 'shards';

/** A look-up waits for the write in progress, so each is short. */
const SHARDS_PER_WRITE = 8;

let opening: Promise<IDBDatabase> | undefined;

export function openLists(): Promise<IDBDatabase> {
  opening ??= new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open(DATABASE);
    request.onupgradeneeded = () => request.result.createObjectStore(SHARDS);
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      request.result.onclose = forget;
      resolve(request.result);
    };
  }).catch((error: unknown) => {
    forget();
    throw error;
  });
  return opening;
}

function forget(): void {
  opening = undefined;
}

async function transact<T>(mode: IDBTransactionMode, work: (shards: IDBObjectStore) => T): Promise<T> {
  const transaction = (await openLists()).transaction(SHARDS, mode);
  const result = work(transaction.objectStore(SHARDS));
  transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** The first of the questions whose list holds its domain. */
export async function firstHeld<T extends Readonly<{ url: string; domain: string }>>(
  questions: readonly T[],
): Promise<T | undefined> {
  const reads = await transact('readonly', (shards) =>
    questions.map(({ url, domain }) => shards.get([url, shardOf(domain)])),
  );
  return questions.find(({ domain }, index) => shardHolds(reads[index]?.result, domain));
}

/** In place. A worker that is stopped midway leaves each shard old or new, so a domain on both stays listed. */
export async function storeList(url: string, list: readonly (readonly string[])[]): Promise<void> {
  for (let first = 0; first < list.length; first += SHARDS_PER_WRITE) {
    await transact('readwrite', (shards) => {
      for (const [offset, domains] of list.slice(first, first + SHARDS_PER_WRITE).entries())
        shards.put(packShard(domains), [url, first + offset]);
    });
  }
}

export async function deleteList(url: string): Promise<void> {
  await transact('readwrite', (shards) => shards.delete(IDBKeyRange.bound([url, 0], [url, Infinity])));
}
