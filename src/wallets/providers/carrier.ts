import {
  attempt,
  each,
  find,
  get,
  indexOf,
  isObject,
  keys,
  type List,
  list,
  map,
  push,
} from '../built-ins.ts';
import { type Bytes, ENCODINGS, hex, readBytes } from '../bytes.ts';
import { joinTransaction, slotsOf, splitTransaction, unsignedTransaction } from '../wire-shape.ts';
import { isTransactionObject, overwrite, pinBytes, revive, serialize } from './web3.ts';

/** A transaction in the form that the dapp gave it: a web3.js object, bytes or text, whole or only its message. */
export type Carrier = Readonly<{ transaction: Bytes; isText: boolean; pack(approved: Bytes): Packed }>;

export type Packed = Readonly<{
  /** The approved bytes in that same form, for the wallet. */
  value: unknown;
  /** The signed transaction in the wallet's answer; empty if there is none. */
  signed(answer: unknown, account: string): Bytes;
  /** The wallet's answer for the dapp. */
  finish(answer: unknown): unknown;
}>;

/** A whole transaction, from one or from a message. */
function asTransaction(bytes: Bytes | null): Bytes | null {
  return bytes && (splitTransaction(bytes) ? bytes : unsignedTransaction(bytes));
}

/** Every way to read an answer, or one of its members, as bytes. */
function readingsOf(answer: unknown): List<Bytes | null | undefined> {
  const readings = list<Bytes | null | undefined>();
  const read = (value: unknown): void => {
    if (typeof value === 'string') each(ENCODINGS, (encoding) => push(readings, encoding.decode(value)));
    else
      push(
        readings,
        attempt(() => (isTransactionObject(value) ? serialize(value) : readBytes(value))),
      );
  };
  read(answer);
  if (isObject(answer) && !readings[0]) each(keys(answer), (key) => read(get(answer, key)));
  return readings;
}

export function signatureIn(answer: unknown): Bytes | undefined {
  return find(readingsOf(answer), (bytes) => bytes?.length === 64) ?? undefined;
}

function transactionIn(answer: unknown): Bytes | undefined {
  return find(readingsOf(answer), (bytes) => bytes && splitTransaction(bytes)) ?? undefined;
}

/** Some providers answer with the signature alone. With no account known, it is for the first empty place. */
function withSignature(approved: Bytes, signature: Bytes | undefined, account: string): Bytes {
  const parts = splitTransaction(approved);
  if (!signature || !parts) return '';
  const slots = slotsOf(approved);
  const mine = find(slots, (slot) => (account ? slot.signer === account : slot.isEmpty));
  let signatures = '';
  each(slots, (slot) => {
    signatures += slot === mine ? signature : slot.signature;
  });
  return joinTransaction({ message: parts.message, signatures });
}

export function objectCarrier(original: object): Carrier {
  const transaction = serialize(original);
  return {
    transaction,
    isText: false,
    pack(approved) {
      const inner =
        approved === transaction
          ? (attempt(() => revive(original, approved)) ?? original)
          : revive(original, approved);
      const value = pinBytes(inner, approved);
      let isBareSignature = false;
      return {
        value,
        signed(answer, account) {
          // A wallet that signs in place need not answer.
          const whole = transactionIn(answer === value || !answer ? inner : answer);
          isBareSignature = !whole;
          return whole ?? withSignature(approved, signatureIn(answer), account);
        },
        finish(answer) {
          // The dapp puts a bare signature on its own object, which must then be the one that was signed.
          if (answer === value || isBareSignature || attempt(() => serialize(inner) !== approved))
            attempt(() => overwrite(original, inner));
          if (answer === value)
            return attempt(() => serialize(original) === serialize(inner)) ? original : inner;
          const foreign =
            isTransactionObject(answer) && get(answer, 'constructor') !== get(original, 'constructor');
          return (foreign && attempt(() => revive(original, serialize(answer)))) || answer;
        },
      };
    },
  };
}

export function bytesCarrier(
  given: Bytes | null,
  write: (bytes: Bytes) => unknown,
  always = false,
  isText = false,
): Carrier | null {
  const transaction = asTransaction(given) ?? (always ? given : null);
  if (!transaction) return null;
  return {
    transaction,
    isText,
    pack: (approved) => ({
      value: write(transaction === given ? approved : (splitTransaction(approved)?.message ?? '')),
      signed: (answer, account) =>
        transactionIn(answer) ?? withSignature(approved, signatureIn(answer), account),
      finish: (answer) => answer,
    }),
  };
}

export function textCarrier(text: string): Carrier | null {
  const carriers = map(ENCODINGS, (encoding) => {
    const prefix = encoding === hex && indexOf(text, '0x') === 0 ? '0x' : '';
    return bytesCarrier(encoding.decode(text), (bytes) => prefix + encoding.encode(bytes), false, true);
  });
  return find(carriers, (carrier) => carrier) ?? null;
}
