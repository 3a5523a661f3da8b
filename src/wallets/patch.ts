import {
  apply,
  bare,
  type Callable,
  chainOf,
  define,
  describe,
  each,
  find,
  get,
  getPrototypeOf,
  isCallable,
  isObject,
  ownKeys,
  weakTable,
} from './built-ins.ts';
import { type Invoke, type Signer, weaken } from './signer.ts';

/**
 * What runs in place of a wallet's function. `isForeign` marks a call that is not known to be for a Solana provider:
 * it is left alone unless it holds a Solana transaction.
 */
export type Handler = (invoke: Invoke, args: ArrayLike<unknown>, isForeign?: boolean) => unknown;

const ours = weakTable<true>();
/** For a wrapper on a prototype, which serves every instance. */
const handlersByOwner = weakTable<Record<string, Handler>>();

function own<T extends Callable>(wrapper: T): T {
  ours.set(wrapper, true);
  return wrapper;
}

/** A wrapper that is tied to its owner: a receiver of the page's choosing would let it choose the account too. */
export function wrap(
  signer: Signer,
  owner: object,
  key: string,
  original: unknown,
  handler: Handler,
): unknown {
  if (!isCallable(original) || ours.get(original)) return original;
  const invoke: Invoke = (args) => apply(original, owner, args);
  signer.originals[key] ??= invoke;
  return (
    signer.wrappers.get(original) ??
    signer.wrappers.set(
      original,
      own((...args) => handler(invoke, args)),
    )
  );
}

function wrapShared(
  signer: Signer,
  first: object,
  key: string,
  original: unknown,
  fallback: Handler,
): unknown {
  if (!isCallable(original) || ours.get(original)) return original;
  signer.originals[key] ??= (args) => apply(original, first, args);
  const invokers = weakTable<Invoke>();
  return own(function (this: unknown, ...args) {
    const owner = isObject(this) ? this : first;
    const invoke = invokers.get(owner) ?? invokers.set(owner, (inner) => apply(original, owner, inner));
    const handler = handlersByOwner.get(owner)?.[key];
    // Other chains' providers may share this class. A second instance of the provider's own, or a proxy, is not one.
    const isForeign = !handler && !find(chainOf(owner), (link) => link === getPrototypeOf(first));
    return (handler ?? fallback)(invoke, args, isForeign);
  });
}

/**
 * Replaces a method wherever the owner or a prototype holds it, so that no path leads to the wallet's own.
 * False if reading it from the owner still gives the wallet's.
 */
export function patchMethod(signer: Signer, owner: object, key: string, handler: Handler): boolean {
  if (!isCallable(get(owner, key))) return true;
  const handlers = handlersByOwner.get(owner) ?? handlersByOwner.set(owner, bare({}));
  handlers[key] ??= handler;

  each(chainOf(owner), (holder) => {
    const descriptor = describe(holder, key);
    if (!descriptor || ours.get(descriptor.get ?? descriptor.value)) return;
    const { get: read, value } = descriptor;
    const replacement = read
      ? {
          get: own(function (this: unknown) {
            const receiver = holder === owner ? owner : (this as object);
            const chosen = handlersByOwner.get(receiver)?.[key] ?? handler;
            return wrap(signer, receiver, key, apply(read, receiver, []), chosen);
          }),
        }
      : { value: (holder === owner ? wrap : wrapShared)(signer, owner, key, value, handler) };
    if (!define(holder, key, replacement) && holder !== owner) weaken(signer, 'unsealed');
  });

  const current = get(owner, key);
  if (ours.get(current)) return true;
  // It comes from a prototype that cannot be changed, so hide it where we can.
  const value = wrap(signer, owner, key, current, handler);
  return define(owner, key, { value, configurable: true, writable: true }) && get(owner, key) === value;
}

/** A look-alike for an object that cannot be changed. It does not inherit from it, so it does not lead to it. */
export function lookAlike(source: object, read: (key: PropertyKey) => unknown): object {
  const copy = {};
  each(chainOf(source), (holder) =>
    each(ownKeys(holder), (key) => {
      if (key === 'constructor' || describe(copy, key)) return;
      const enumerable = holder === source && describe(holder, key)?.enumerable === true;
      define(copy, key, { get: () => read(key), enumerable, configurable: true });
    }),
  );
  return copy;
}

/** Reads a property through the getter that it has now, whatever the page puts in its place later. */
export function pinGetter(owner: object, key: string): () => unknown {
  const holder = find(chainOf(owner), (link) => describe(link, key));
  const read = holder && describe(holder, key)?.get;
  return () => (read ? apply(read, owner, []) : get(owner, key));
}
