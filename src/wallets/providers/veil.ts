import {
  apply,
  bare,
  type Callable,
  define,
  describe,
  get,
  getPrototypeOf,
  has,
  isArray,
  isCallable,
  isObject,
  map,
  NativeProxy,
  ownKeys,
  set,
  toArray,
} from '../built-ins.ts';
import { readBuffer, toUint8Array } from '../bytes.ts';

/** A message with two keys and an instruction that can do harm has 140 bytes, and 187 characters in base 64. */
export const MAX_BYTES = 100;
export const MAX_TEXT = 160;

/** Members that are read in place of an object's own, where it has them. Each is given the object's. */
export type Fixed = Readonly<Record<PropertyKey, (actual: unknown) => unknown>>;

const NONE: Fixed = bare({});

/**
 * A key, a signer or a connection of the page's, as a wallet may have it. It works as before, but nothing that is
 * read from it or returned by it, now or later, has room for a transaction.
 */
export function veil(value: unknown, fixed: Fixed = NONE, owner?: object): unknown {
  if (typeof value === 'string') return value.length > MAX_TEXT ? undefined : value;
  if (isCallable(value)) return (...args: unknown[]) => veil(apply(value as Callable, owner, args));
  if (!isObject(value)) return value;
  const bytes = readBuffer(value);
  if (bytes !== null) return bytes.length > MAX_BYTES ? undefined : toUint8Array(bytes);
  if (isArray(value)) {
    const items = map(value, (item: unknown) => veil(item));
    return items.length > MAX_BYTES ? undefined : toArray(items);
  }

  const read = (key: PropertyKey): unknown => {
    // An iterator, or a long list under another guise, would give bytes one at a time.
    if (typeof key === 'symbol' || +key >= MAX_BYTES) return undefined;
    const actual = get(value, key);
    return actual !== undefined && fixed[key] ? fixed[key](actual) : veil(actual, NONE, value);
  };
  const handler: ProxyHandler<object> = {
    get: (_, key) => read(key),
    set: (_, key, next) => set(value, key, next),
    has: (_, key) => has(value, key),
    ownKeys: () => ownKeys(value),
    getPrototypeOf: () => getPrototypeOf(value),
    // A property fixed on the empty target would bind what `get` may answer.
    defineProperty: (_, key, descriptor) => define(value, key, descriptor),
    preventExtensions: () => false,
    getOwnPropertyDescriptor(_, key) {
      const descriptor = describe(value, key);
      return (
        descriptor &&
        bare({ value: read(key), enumerable: descriptor.enumerable, configurable: true, writable: true })
      );
    },
  };
  return new NativeProxy({}, bare(handler));
}
