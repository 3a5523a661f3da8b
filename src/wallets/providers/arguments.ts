import {
  apply,
  attempt,
  bare,
  each,
  field,
  find,
  getPrototypeOf,
  indexOf,
  isArray,
  isCallable,
  isObject,
  keys,
  type List,
  list,
  map,
  matches,
  parseBare,
  push,
  stringify,
  toArray,
  toText,
} from '../built-ins.ts';
import { type Bytes, byteAt, looseBase64, readBuffer, readBytes, toUint8Array } from '../bytes.ts';
import { unreadable } from '../errors.ts';
import { splitTransaction } from '../wire-shape.ts';
import { bytesCarrier, type Carrier, objectCarrier, textCarrier } from './carrier.ts';
import { MAX_BYTES, MAX_TEXT, veil } from './veil.ts';
import { isJsonOfView, isTransactionObject } from './web3.ts';

/**
 * A call to a provider, read once and without knowing its layout: a transaction is whatever is laid out as one, in
 * any position, at any depth, and inside JSON text too.
 */
export type Arguments = Readonly<{
  /** Each place that holds a transaction. `input` is its index among `transactions`. */
  places: List<Readonly<{ carrier: Carrier; input: number }>>;
  /** An object that holds one transaction in two forms, as Trust's request does, counts once. */
  transactions: List<Bytes>;
  /** Why each web3.js transaction that is not among them could not be serialized. */
  faults: List<unknown>;
  /** What it holds under `method` and under `domain`. */
  methods: List<string>;
  domains: List<string>;
  /** Each `minContextSlot` in it. */
  slots: List<number>;
  /** All its text, addresses included, and all its bytes. */
  texts: List<string>;
  bytes: List<Bytes>;
  /** New arguments with the same content. `signs` leaves out what could turn into other bytes in the wallet. */
  copy(signs: boolean): ArrayLike<unknown>;
  /** New arguments with these values in the `places`, and without anything else that has room for a transaction. */
  around(values: ArrayLike<unknown>): ArrayLike<unknown>;
}>;

type Plan = Readonly<{ signs: boolean; values: ArrayLike<unknown> | null }>;
type Build = (plan: Plan) => unknown;
/** `twins` has the inputs in the same object, by message. */
type Spot = Readonly<{ key: string; depth: number; inJson: boolean; twins: Record<Bytes, number> | null }>;

const MAX_DEPTH = 16;
const MAX_VALUES = 50_000;
/** A request's `method` is a member of an argument. */
const METHOD_DEPTH = 2;

/** Base 64 decoders skip what they do not know, so even JSON text can be made to read as a transaction. */
function opensAsTransaction(text: string): boolean {
  const bytes = looseBase64(text);
  const first = byteAt(bytes, 0);
  return first < 64 || first === 0x80 || first === 0x81 || (byteAt(bytes, 1) & 0x7f) === 0;
}

/** With `anyBytes`, bytes count as a transaction even if they are laid out as none, for the worker to say why. */
export function readArguments(args: ArrayLike<unknown>, anyBytes = false): Arguments {
  const places: Arguments['places'] = list();
  const transactions = list<Bytes>();
  const faults = list<unknown>();
  const methods = list<string>();
  const domains = list<string>();
  const slots = list<number>();
  const texts = list<string>();
  const allBytes = list<Bytes>();
  let budget = MAX_VALUES;

  function place(carrier: Carrier | null, { twins }: Spot, whole: Build): Build | null {
    if (!carrier) return null;
    const message = splitTransaction(carrier.transaction)?.message ?? carrier.transaction;
    const input = twins?.[message] ?? transactions.length;
    if (twins) twins[message] = input;
    transactions[input] ??= carrier.transaction;
    const index = places.length;
    push(places, { carrier, input });
    return (plan) => (plan.values ? plan.values[index] : whole(plan));
  }

  function visitBytes(bytes: Bytes, spot: Spot, write: (bytes: Bytes) => unknown): Build {
    push(allBytes, bytes);
    const build: Build = ({ values }) => (values && bytes.length > MAX_BYTES ? undefined : write(bytes));
    return place(bytesCarrier(bytes, write, anyBytes), spot, build) ?? build;
  }

  function visitText(text: string, spot: Spot): Build {
    push(texts, text);
    if (spot.key === 'method' && spot.depth <= METHOD_DEPTH) push(methods, text);
    const build: Build = ({ values }) => (values ? veil(text) : text);
    const parsed = matches(/^\s*[[{]/, text) && attempt(() => parseBare(text));
    if (!parsed) return place(textCarrier(text), spot, build) ?? build;
    if (isJsonOfView(text) && !opensAsTransaction(text)) return () => text;

    const inner = visit(parsed, { ...spot, inJson: true });
    return (plan) => {
      if (!plan.values || text.length <= MAX_TEXT) return text;
      const json = stringify(inner(plan));
      const isList = find(plan.values, (value) => typeof value === 'string' && indexOf(json, value) === 2);
      return isList || !opensAsTransaction(json) ? json : undefined;
    };
  }

  function visitList(given: ArrayLike<unknown>, spot: Spot): Build {
    const finish = (items: List<unknown>): unknown => (spot.inJson ? items : toArray(items));
    const items = map(given, (item) => item);
    const before = places.length;
    const builds = map(items, (item) =>
      visit(item, { ...spot, key: '', depth: spot.depth + 1, twins: null }),
    );
    const build: Build = (plan) => finish(map(builds, (one) => one(plan)));
    const isLong = items.length > MAX_BYTES && places.length - before < items.length;
    if (!isLong && typeof items[0] !== 'number') return build;
    // A wallet would make bytes of it, whatever it holds.
    const asBytes = visitBytes(attempt(() => readBytes(toArray(items))) ?? '', spot, (bytes) =>
      finish(map(bytes, (_, index) => byteAt(bytes, index))),
    );
    return (plan) => (isLong && plan.signs ? asBytes : build)(plan);
  }

  function visitRecord(record: object, names: ArrayLike<string>, spot: Spot): Build {
    // What `JSON.stringify` makes of a typed array.
    if (names.length > MAX_BYTES && names[0] === '0') {
      const bytes = readBytes(toArray(map(names, (key) => field(record, key)))) as Bytes;
      return visitBytes(bytes, spot, (approved) => bare({ ...toUint8Array(approved) }));
    }
    const twins: Record<Bytes, number> = bare({});
    const builds = map(names, (key) =>
      visit(field(record, key), { ...spot, key, depth: spot.depth + 1, twins }),
    );
    return (plan) => {
      const copy: Record<string, unknown> = bare({});
      each(names, (key, index) => {
        const isBytesInDisguise = names.length > MAX_BYTES || key === 'valueOf' || key === 'toJSON';
        if (!plan.signs || !isBytesInDisguise) copy[key] = builds[index]?.(plan);
      });
      return plan.signs ? copy : { ...copy };
    };
  }

  /** Other chains' transactions have a `serialize` too. */
  function visitObject(value: object, spot: Spot, veiled: Build): Build {
    try {
      const carrier = objectCarrier(value);
      if (anyBytes || splitTransaction(carrier.transaction)) return place(carrier, spot, veiled) as Build;
    } catch (cause) {
      if (anyBytes || isArray(field(value, 'instructions'))) push(faults, cause);
    }
    return veiled;
  }

  function visit(value: unknown, spot: Spot): Build {
    if (budget-- < 0 || spot.depth > MAX_DEPTH) unreadable('It is too large.');
    if (spot.key === 'domain' && value) push(domains, typeof value === 'string' ? value : '(not text)');
    if (spot.key === 'minContextSlot' && typeof value === 'number') push(slots, value);
    // A wallet may make a name of it, so it counts as the strictest.
    if (spot.key === 'method' && spot.depth <= METHOD_DEPTH && isObject(value)) push(methods, 'signTx');
    if (typeof value === 'string') return visitText(value, spot);
    const veiled: Build = () => veil(value);
    if (!isObject(value)) return veiled;
    if (isArray(value)) return visitList(value, spot);
    const bytes = readBuffer(value);
    if (bytes !== null) return visitBytes(bytes, spot, toUint8Array);
    if (isTransactionObject(value)) return visitObject(value, spot, veiled);

    const prototype = getPrototypeOf(value);
    const isPlain = !prototype || !getPrototypeOf(prototype);
    const toBase58 = field(value, 'toBase58');
    if (isCallable(toBase58)) push(texts, toText(apply(toBase58, value, [])));
    // An extra signer is not one of the user's accounts, so its address is not collected.
    else if (isPlain && !field(value, 'secretKey')) return visitRecord(value, keys(value), spot);
    else if (spot.depth === 1 && field(value, 'method'))
      return visitRecord(value, ['method', 'params'], spot);
    return veiled;
  }

  const builds = map(args, (arg) => visit(arg, { key: '', depth: 1, inJson: false, twins: null }));
  return {
    places,
    transactions,
    faults,
    methods,
    domains,
    slots,
    texts,
    bytes: allBytes,
    copy: (signs) => map(builds, (build) => build({ signs, values: null })),
    around: (values) => map(builds, (build) => build({ signs: true, values })),
  };
}
