import {
  chainOf,
  define,
  describe,
  each,
  field,
  find,
  isArray,
  isObject,
  type List,
  list,
  push,
  weakTable,
} from '../built-ins.ts';
import { pinGetter } from '../patch.ts';

/** One of the wallet's own account objects, with the address that it had when we first saw it. */
export type Connected = Readonly<{ account: object; address: string }>;

const addresses = weakTable<string>();

function addressOf(account: object): string | undefined {
  const known = addresses.get(account);
  if (known) return known;
  // The wallet's next account will share this getter, and by then the page will have seen the prototype.
  each(chainOf(account), (holder) => {
    if (holder !== account && describe(holder, 'address')?.get)
      define(holder, 'address', { configurable: false });
  });
  const address = field(account, 'address');
  return typeof address === 'string' ? addresses.set(account, address) : undefined;
}

export function watchAccounts(wallet: object): () => List<Connected> {
  const read = pinGetter(wallet, 'accounts');
  return () => {
    const connected = list<Connected>();
    const accounts = read();
    each(isArray(accounts) ? accounts : [], (account: unknown) => {
      const address = isObject(account) && addressOf(account);
      if (address) push(connected, { account, address });
    });
    return connected;
  };
}

/** The wallet gets its own object and never the page's, which could name one account and hold the key of another. */
export function ownAccount(connected: List<Connected>, given: unknown): Connected | undefined {
  const same = find(connected, ({ account }) => account === given);
  if (same) return same;
  const address = field(given, 'address');
  return find(connected, (candidate) => candidate.address === address);
}
