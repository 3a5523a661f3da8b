import {
  apply,
  attempt,
  bare,
  type Callable,
  define,
  each,
  field,
  find,
  get,
  isCallable,
  isObject,
  list,
  ownKeys,
  push,
  set,
  stringify,
} from '../built-ins.ts';
import { type Bytes, base64, hex, readBytes, toUint8Array } from '../bytes.ts';
import { unreadable } from '../errors.ts';
import { joinTransaction, splitTransaction } from '../wire-shape.ts';
import { type Fixed, veil } from './veil.ts';

/** web3.js's `Transaction` and `VersionedTransaction`, known only by their shape and made by the dapp's own class. */

export function callMethod(owner: unknown, method: string, args: ArrayLike<unknown>): unknown {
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

/** The members that describe a transaction or a message. No wallet takes one of them for the bytes to sign. */
const DESCRIPTION: Record<string, Fixed[string]> = bare({});
for (const key of 'constructor signatures signers feePayer nonceInfo instructions _json header accountKeys staticAccountKeys compiledInstructions addressTableLookups indexToProgramIds'.split(
  ' ',
)) {
  DESCRIPTION[key] = (actual) => actual;
}

let views = list<unknown>();

/** Trust sends a transaction's JSON beside its bytes. That text is ours if it is the JSON of a view that is out. */
export function isJsonOfView(text: string): boolean {
  return find(views, (view) => attempt(() => stringify(view)) === text) !== undefined;
}

export function forgetViews(): void {
  views = list();
}

/**
 * What the wallet is handed. The class is the page's and may serialize to anything, so each way of asking for the
 * bytes gives the approved ones. Only signatures, which the wallet and extra signers add, come from the object.
 */
export function pinBytes(inner: object, approved: Bytes): object {
  const parts = splitTransaction(approved);
  const messageBytes = (): Uint8Array => toBuffer(parts?.message ?? '');
  const described = (value: unknown, fixed: Fixed = {}): unknown =>
    isObject(value) ? veil(value, bare({ ...DESCRIPTION, ...fixed })) : undefined;
  const pinMessage = (message: unknown): unknown => described(message, { serialize: () => messageBytes });
  const returning = (pin: (result: unknown) => unknown) => (actual: unknown) => (): unknown =>
    pin(apply(actual as Callable, inner, []));
  const view = described(inner, {
    serialize: () => () => {
      const signatures = attempt(() => splitTransaction(serialize(inner))?.signatures);
      const fits = parts && signatures?.length === parts.signatures.length;
      return toBuffer(fits ? joinTransaction({ message: parts.message, signatures }) : approved);
    },
    serializeMessage: () => messageBytes,
    message: pinMessage,
    _message: pinMessage,
    compileMessage: returning(pinMessage),
    _compile: returning(pinMessage),
    toJSON: returning(described),
  });
  push(views, view);
  return view as object;
}
