const { apply, defineProperty, deleteProperty, getOwnPropertyDescriptor, ownKeys } = Reflect;

const typedArray = Object.getPrototypeOf(Uint8Array);
const arrayIterator = Object.getPrototypeOf([][Symbol.iterator]());
const CLASSES = [Object, Function, Array, String, Number, Promise, Map, Set, WeakMap, WeakSet, RegExp, Error];
const DOM_CLASSES = [EventTarget, Event, CustomEvent, TextEncoder, ArrayBuffer, Uint8Array, typedArray];
const GLOBALS = [...CLASSES, ...DOM_CLASSES]
  .map(({ name }) => name)
  .concat('Proxy', 'setTimeout', 'atob', 'btoa');
/** What code might read from an object that lacks it, or write to one. */
const INHERITED = 'then toJSON get set value writable chain options message error signature 0 1 2'.split(' ');

type Change = { holder: object; key: PropertyKey; before?: PropertyDescriptor; after: PropertyDescriptor };

export type Traps = { arm(): void; disarm(): void; sprung(): string[] };

/** Replaces every method and accessor of the built-ins, and adds accessors that any object inherits. */
export function prepareTraps(): Traps {
  let log = '';
  const changes: Change[] = [];
  const spy = (name: string, original: (...args: unknown[]) => unknown): unknown =>
    new Proxy(original, {
      apply(target, self, args) {
        log += `${name}\n`;
        return apply(target, self, args);
      },
      construct(target, args) {
        log += `new ${name}\n`;
        return Reflect.construct(target, args);
      },
    });
  const replace = (holder: object, key: PropertyKey, after: object): void => {
    const before = getOwnPropertyDescriptor(holder, key);
    if (before && !before.configurable) return;
    const bare = (descriptor: object): PropertyDescriptor => Object.assign(Object.create(null), descriptor);
    changes.push({
      holder,
      key,
      before: before && bare(before),
      after: bare({ ...after, configurable: true }),
    });
  };

  const holders = [...CLASSES, ...DOM_CLASSES].flatMap((kind) => [kind, kind.prototype]);
  for (const holder of [...holders, arrayIterator, Reflect, JSON]) {
    for (const key of ownKeys(holder)) {
      const { value, get } = getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
      const name = String(key);
      if (key === 'constructor') replace(holder, key, { get: spy(name, () => value) });
      else if (typeof value === 'function') replace(holder, key, { value: spy(name, value) });
      else if (get) replace(holder, key, { get: spy(name, get) });
    }
  }
  for (const name of GLOBALS.filter((each) => each in window)) {
    replace(window, name, { value: spy(name, Reflect.get(window, name)) });
  }
  for (const key of INHERITED) {
    replace(Object.prototype, key, {
      get: spy(`inherited ${key}`, () => {}),
      set: spy(`set ${key}`, () => {}),
    });
  }

  const applyAll = (side: 'before' | 'after'): void => {
    for (let index = 0; index < changes.length; index++) {
      const change = changes[index] as Change;
      const descriptor = change[side];
      if (descriptor) defineProperty(change.holder, change.key, descriptor);
      else deleteProperty(change.holder, change.key);
    }
  };
  return {
    arm: () => applyAll('after'),
    disarm: () => applyAll('before'),
    sprung: () => [...new Set(log.split('\n').filter(Boolean))],
  };
}
