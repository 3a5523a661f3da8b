/**
 * The page shares this realm and may replace any built-in once it runs, so they are taken here, before it does.
 *
 * Code that holds a wallet's own function or approved bytes keeps to these. It uses no method of an array, a
 * string or a promise, no `for…of`, no array spread, and no object that inherits from `Object.prototype`: each
 * of those would call, or hand its receiver to, whatever the page put there.
 */

export type Callable = (...args: unknown[]) => unknown;

export const { apply, defineProperty, get, getPrototypeOf, has, ownKeys, set, setPrototypeOf } = Reflect;
export const { freeze, keys } = Object;
export const { isArray } = Array;
export const { stringify } = JSON;
export const NativeError = Error;
export const NativePromise = Promise;
export const NativeProxy = Proxy;
export const toText = String;

const { getOwnPropertyDescriptor } = Reflect;
const { parse } = JSON;
const NativeWeakMap = WeakMap;
const { get: weakGet, set: weakSet } = WeakMap.prototype;
const arrayPrototype = Array.prototype;
const objectPrototype = Object.prototype;

/** Turns a method into a function that takes its receiver first. */
export function unbind<Args extends unknown[], Result>(
  method: (...args: Args) => Result,
): (receiver: unknown, ...args: Args) => Result {
  return (receiver, ...args) => apply(method, receiver, args);
}

export function getterOf<Result>(holder: object, key: PropertyKey): (receiver: unknown) => Result {
  return unbind(describe(holder, key)?.get as () => Result);
}

export const slice = unbind(String.prototype.slice);
export const indexOf = unbind(String.prototype.indexOf);

const exec = unbind(RegExp.prototype.exec);

/** The part of the text that fits the pattern. */
export function matchOf(pattern: RegExp, text: string): string | undefined {
  return exec(pattern, text)?.[0];
}

export function matches(pattern: RegExp, text: string): boolean {
  return matchOf(pattern, text) !== undefined;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isCallable(value: unknown): value is Callable {
  return typeof value === 'function';
}

export function field(value: unknown, key: PropertyKey): unknown {
  return isObject(value) || isCallable(value) ? get(value, key) : undefined;
}

/** Cuts an object of ours off from the prototypes that the page can write to. */
export function bare<T extends object>(value: T): T {
  setPrototypeOf(value, null);
  return value;
}

export function parseBare(json: string): unknown {
  return parse(json, (_, value) => (isObject(value) ? bare(value) : value));
}

export function describe(holder: object, key: PropertyKey): PropertyDescriptor | undefined {
  const descriptor = getOwnPropertyDescriptor(holder, key);
  return descriptor && bare(descriptor);
}

export function define(holder: object, key: PropertyKey, descriptor: PropertyDescriptor): boolean {
  return defineProperty(holder, key, bare(descriptor));
}

/** An array with no prototype, and so no methods. */
export type List<T> = { [index: number]: T; length: number };

export function list<T>(): List<T> {
  return bare<T[]>([]);
}

export function push<T>(items: List<T>, item: T): void {
  items[items.length] = item;
}

export function map<T, U>(items: ArrayLike<T>, change: (item: T, index: number) => U): List<U> {
  const changed = list<U>();
  for (let index = 0, { length } = items; index < length; index++) {
    changed[index] = change(items[index] as T, index);
  }
  return changed;
}

export function each<T>(items: ArrayLike<T>, visit: (item: T, index: number) => void): void {
  map(items, visit);
}

export function find<T>(items: ArrayLike<T>, test: (item: T, index: number) => unknown): T | undefined {
  for (let index = 0; index < items.length; index++) {
    const item = items[index] as T;
    if (test(item, index)) return item;
  }
  return undefined;
}

export function includes(items: ArrayLike<string>, text: string): boolean {
  return find(items, (item) => item === text) !== undefined;
}

/** An ordinary array, for a wallet or a dapp. */
export function toArray<T>(items: ArrayLike<T>): T[] {
  const copy = map(items, (item) => item);
  setPrototypeOf(copy, arrayPrototype);
  return copy as T[];
}

/** The object and its prototypes, short of `Object.prototype`. */
export function chainOf(value: object): List<object> {
  const chain = list<object>();
  // A proxy can make the chain endless.
  for (let link: object | null = value; link && link !== objectPrototype && chain.length < 16; ) {
    push(chain, link);
    link = getPrototypeOf(link);
  }
  return chain;
}

export type Table<Value> = Readonly<{
  get(key: unknown): Value | undefined;
  set(key: object, value: Value): Value;
}>;

export function weakTable<Value>(): Table<Value> {
  const entries = new NativeWeakMap();
  return {
    get: (key) => apply(weakGet, entries, [key]),
    set: (key, value) => {
      apply(weakSet, entries, [key, value]);
      return value;
    },
  };
}

/**
 * Makes a promise safe to `await`. Without a `constructor` of its own, `await` asks the prototype for one and may
 * go on to call the page's `then`. What it resolves with must be `bare`, or a `then` getter is handed that.
 */
export function shielded<T>(promise: T): T {
  if (isObject(promise) && getPrototypeOf(promise) === NativePromise.prototype) {
    define(promise, 'constructor', { value: NativePromise });
  }
  return promise;
}

/** For steps that run a wallet's or the page's code, where one that throws must not stop the rest. */
export function attempt<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
