import { domainOf } from './domains.ts';
import { openEntryReader } from './entry-reader.ts';
import { ListFault } from './list-fault.ts';
import { SHARD_COUNT, shardOf } from './shards.ts';

export type Limits = Readonly<{ bytes: number; domains: number; milliseconds: number }>;

/** Several times the largest open list, and time to get it over a slow line. */
export const LIMITS: Limits = { bytes: 50_000_000, domains: 1_000_000, milliseconds: 240_000 };

/** About a millisecond of work, after which a waiting review gets its turn. */
const SLICE_BYTES = 16_384;

export type Downloaded = Readonly<{ shards: readonly (readonly string[])[]; domains: number }>;

/** The whole of a list, or a `ListFault`. The request is the same for every user. */
export async function downloadList(
  url: string,
  stop: AbortSignal,
  limits: Limits = LIMITS,
): Promise<Downloaded> {
  const timeout = AbortSignal.timeout(limits.milliseconds);
  const finished = new AbortController();
  try {
    const { ok, status, body } = await fetch(url, {
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      cache: 'no-store',
      signal: AbortSignal.any([stop, timeout, finished.signal]),
    });
    if (!ok || !body) throw new ListFault(`Its server answered with status ${status}.`);
    return await readList(textOf(body, limits.bytes), limits.domains);
  } catch (error) {
    if (error instanceof ListFault) throw error;
    throw new ListFault(timeout.aborted ? 'Its server took too long.' : 'Its server could not be reached.');
  } finally {
    finished.abort();
  }
}

async function* textOf(body: ReadableStream<Uint8Array>, maxBytes: number): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  const reader = body.getReader();
  let bytes = 0;
  for (let { value } = await reader.read(); value; { value } = await reader.read()) {
    bytes += value.length;
    if (bytes > maxBytes) throw new ListFault(`It is over ${maxBytes / 1_000_000} MB.`);
    for (let start = 0; start < value.length; start += SLICE_BYTES) {
      yield decoder.decode(value.subarray(start, start + SLICE_BYTES), { stream: true });
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
}

async function readList(pieces: AsyncIterable<string>, maxDomains: number): Promise<Downloaded> {
  const reader = openEntryReader();
  const shards = Array.from({ length: SHARD_COUNT }, (): string[] => []);
  let [entries, domains] = [0, 0];
  function take(found: readonly string[]): void {
    entries += found.length;
    for (const domain of found.flatMap((entry) => domainOf(entry) ?? [])) {
      shards[shardOf(domain)]?.push(domain);
      domains++;
    }
    if (domains > maxDomains) throw new ListFault(`It has over ${maxDomains.toLocaleString('en')} sites.`);
  }
  for await (const piece of pieces) take(reader.read(piece));
  take(reader.end());
  // An error page or an emptied file must not take the place of a good list.
  if (domains <= entries / 2) throw new ListFault('It is not a list of sites.');
  return { shards, domains };
}
