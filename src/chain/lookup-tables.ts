import { type Address, getAddressDecoder } from '@solana/kit';
import { HEADER_BYTES } from '../accounts/native/lookup-table.ts';
import type { Account } from '../solana/account.ts';
import { LOOKUP_TABLE_PROGRAM } from '../solana/well-known.ts';
import { ChainError } from './chain-error.ts';
import type { Link } from './link.ts';
import { readAccounts } from './read-accounts.ts';
import type { EndpointError } from './rpc/endpoint-error.ts';

type Wanted = Readonly<{ address: Address; needed: number }>;

const MAX_TABLE_BYTES = HEADER_BYTES + 256 * 32;
const SLOT_MS = 400;
const CURE = 'If the site has only just made it, retry. Otherwise go back to the site and start again.';

const addressDecoder = getAddressDecoder();

/** The addresses in it, or what is wrong with it. */
function readTable(account: Account | undefined, needed: number): readonly Address[] | string {
  if (!account) return 'has been closed, or never existed';
  const { data, program, size } = account;
  const length = (size - HEADER_BYTES) / 32;
  const isTable = program === LOOKUP_TABLE_PROGRAM && data[0] === 1 && size === data.length;
  if (!isTable || length < 0 || !Number.isInteger(length)) return 'is some other kind of account';
  if (length < needed) return `has ${length} addresses where ${needed} are needed`;
  return Array.from({ length }, (_, index) => {
    const start = HEADER_BYTES + index * 32;
    return addressDecoder.decode(data.subarray(start, start + 32));
  });
}

/** A table only grows and its address is never used again, so the entries seen once stay true. */
export async function lookupTables(
  link: Link,
  wanted: readonly Wanted[],
): Promise<ReadonlyMap<Address, readonly Address[]>> {
  const tables = new Map(wanted.map(({ address }) => [address, link.memory.tables.get(address)]));
  const isMissing = ({ address, needed }: Wanted): boolean => (tables.get(address)?.length ?? -1) < needed;

  async function readMissing(): Promise<string | null> {
    const missing = wanted.filter(isMissing);
    if (missing.length === 0) return null;
    const addresses = missing.map(({ address }) => address);
    const { accounts } = await readAccounts(link, addresses, { maxDataBytes: MAX_TABLE_BYTES });
    for (const { address, needed } of missing) {
      const table = readTable(accounts.get(address), needed);
      if (typeof table === 'string') return `The transaction's address lookup table ${address} ${table}.`;
      tables.set(address, table);
      link.memory.tables.set(address, table);
    }
    return null;
  }

  if (await readMissing()) {
    // The site's node may be a slot ahead of ours.
    await new Promise((resolve) => setTimeout(resolve, SLOT_MS));
    const fault = await readMissing();
    if (fault) throw new ChainError('lookup-table', fault, CURE);
  }
  return new Map([...tables].map(([address, table]) => [address, table ?? []]));
}

/** A table that was cached and has since been closed shows only in the node's refusal to simulate. */
export function explainTableRefusal(link: Link, refusal: EndpointError): ChainError {
  if (!/address table|lookup table/i.test(refusal.said)) return refusal;
  link.memory.tables.clear();
  const cause = 'An address lookup table that the transaction needs has been closed, or cannot be used yet.';
  return new ChainError('lookup-table', cause, CURE);
}
