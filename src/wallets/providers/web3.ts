import {
  apply,
  attempt,
  bare,
  type Callable,
  define,
  describe,
  each,
  field,
  get,
  getPrototypeOf,
  has,
  isCallable,
  isObject,
  NativeProxy,
  ownKeys,
  set,
} from '../built-ins.ts';
import { type Bytes, base64, hex, readBytes, toUint8Array } from '../bytes.ts';
import { unreadable } from '../errors.ts';
import { joinTransaction, splitTransaction } from '../wire-shape.ts';

/** web3.js's `Transaction` and `VersionedTransaction`, known only by their shape and made by the dapp's own class. */

function callMethod(owner: unknown, method: string, args: ArrayLike<unknown>): unknown {
  return apply(field(owner, method) as Callable, owner, args);
}

export function isTransactionObject(value: unknown): value is object {
  return isObject(value) && isCallable(get(value, 'serialize'));
}

export function serialize(transaction: object): Bytes {
  const bytes = callMethod(transaction, 'serialize', [
    { requireAllSignatures: false, verifySignatures: false },
  ]);
  return readBytes(bytes) ?? unreadable('The transaction did not serialize to bytes.');
}

/** A transaction of the same class as `model`. */
export function revive(model: object, bytes: Bytes): object {
  const kind = get(model, 'constructor');
  const factory = isCallable(field(kind, 'deserialize')) ? 'deserialize' : 'from';
  const revived = isCallable(field(kind, factory)) && callMethod(kind, factory, [toUint8Array(bytes)]);
  if (!isObject(revived))
    unreadable('Lightkeeper cannot guard this transaction: it is not a web3.js object.');
  // These are not on the wire, and dapps confirm with them.
  each(['lastValidBlockHeight', 'minNonceContextSlot'], (key) => {
    if (get(model, key) !== undefined) set(revived, key, get(model, key));
  });
  return revived;
}

/** Makes the dapp's own object into the signed one, as a wallet that signs in place would have. */
export function overwrite(target: object, signed: object): void {
  each(ownKeys(signed), (key) => get(signed, key) === undefined || set(target, key, get(signed, key)));
  // A legacy transaction keeps its compiled message, and so its signatures, only while `_json` matches it.
  if (get(signed, '_json')) set(target, '_json', callMethod(target, 'toJSON', []));
}

/** Legacy transactions serialize to a `Buffer`, and wallets call its `toString`. */
function toBuffer(bytes: Bytes): Uint8Array {
  const array = toUint8Array(bytes);
  define(array, 'toString', {
    value: (encoding: unknown) => (encoding === 'hex' ? hex : base64).encode(bytes),
  });
  return array;
}

/** Passes everything on to `inner`, but where it has one of the `fixed` members, ours is read in its place. */
function withFixed(inner: object, fixed: Record<PropertyKey, (actual: unknown) => unknown>): object {
  bare(fixed);
  const read = (key: PropertyKey): unknown => {
    const actual = get(inner, key);
    return actual !== undefined && fixed[key] ? fixed[key](actual) : actual;
  };
  const handler: ProxyHandler<object> = {
    get: (_, key) => read(key),
    set: (_, key, value) => set(inner, key, value),
    has: (_, key) => has(inner, key),
    ownKeys: () => ownKeys(inner),
    getPrototypeOf: () => getPrototypeOf(inner),
    // A property fixed on the empty target would bind what `get` may answer.
    defineProperty: (_, key, descriptor) => define(inner, key, descriptor),
    preventExtensions: () => false,
    getOwnPropertyDescriptor(_, key) {
      const descriptor = describe(inner, key);
      return (
        descriptor &&
        bare({ value: read(key), enumerable: descriptor.enumerable, configurable: true, writable: true })
      );
    },
  };
  return new NativeProxy({}, bare(handler));
}

/**
 * What the wallet is handed. The class is the page's and may serialize to anything, so each way of asking for the
 * bytes gives the approved ones. Only signatures, which the wallet and extra signers add, come from the object.
 */
export function pinBytes(inner: object, approved: Bytes): object {
  const parts = splitTransaction(approved);
  const messageBytes = (): Uint8Array => toBuffer(parts?.message ?? '');
  const pinMessage = (message: unknown): unknown =>
    isObject(message) ? withFixed(message, { serialize: () => messageBytes }) : undefined;
  const compile = (actual: unknown) => (): unknown => pinMessage(apply(actual as Callable, inner, []));
  return withFixed(inner, {
    serialize: () => () => {
      const signatures = attempt(() => splitTransaction(serialize(inner))?.signatures);
      const fits = parts && signatures?.length === parts.signatures.length;
      return toBuffer(fits ? joinTransaction({ message: parts.message, signatures }) : approved);
    },
    serializeMessage: () => messageBytes,
    message: pinMessage,
    _message: pinMessage,
    compileMessage: compile,
    _compile: compile,
  });
}
