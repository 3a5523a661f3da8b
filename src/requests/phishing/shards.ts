/** A look-up reads one of these for each name, about 8 kB of a list of 200,000, and never the list. */
export const SHARD_COUNT = 512;

/** By FNV-1a. Stored lists rest on it and on the count. */
export function shardOf(domain: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < domain.length; index++)
    hash = Math.imul(hash ^ domain.charCodeAt(index), 0x01000193);
  return (hash >>> 0) % SHARD_COUNT;
}

export function packShard(domains: readonly string[]): string {
  return ` ${[...new Set(domains)].join(' ')} `;
}

export function shardHolds(shard: unknown, domain: string): boolean {
  return typeof shard === 'string' && shard.includes(` ${domain} `);
}
