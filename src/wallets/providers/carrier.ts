import { attempt, each, field, find, get, list, map, push } from '../built-ins.ts';
import { type Bytes, base58, ENCODINGS, readBytes, toUint8Array } from '../bytes.ts';
import { unreadable } from '../errors.ts';
import { joinTransaction, slotsOf, splitTransaction, unsignedTransaction } from '../wire-shape.ts';
import { isTransactionObject, overwrite, pinBytes, revive, serialize } from './web3.ts';

/** A transaction in the form that the dapp gave it: a web3.js object, bytes or text, whole or only its message. */
export type Carrier = Readonly<{ transaction: Bytes; pack(approved: Bytes): Packed }>;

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

export function readSignature(value: unknown): Bytes | null {
  const signature = typeof value === 'string' ? base58.decode(value) : readBytes(value);
  return signature?.length === 64 ? signature : null;
}

function signedIn(answer: unknown, approved: Bytes, account: string): Bytes {
  if (isTransactionObject(answer)) return attempt(() => serialize(answer)) ?? '';
  const candidates = list<Bytes | null>();
  each([answer, field(answer, 'signedTransaction'), field(answer, 'transaction')], (value) => {
    if (typeof value === 'string') each(ENCODINGS, (encoding) => push(candidates, encoding.decode(value)));
    else push(candidates, isTransactionObject(value) ? serialize(value) : readBytes(value));
  });
  const whole = find(candidates, (bytes) => bytes && splitTransaction(bytes));
  if (whole) return whole;

  // Some providers answer with the signature alone.
  const signature = readSignature(field(answer, 'signature') ?? answer);
  const parts = splitTransaction(approved);
  if (!signature || !parts) return '';
  let signatures = '';
  each(slotsOf(approved), (slot) => {
    signatures += slot.signer === account ? signature : slot.signature;
  });
  return joinTransaction({ message: parts.message, signatures });
}

function objectCarrier(original: object): Carrier {
  const transaction = serialize(original);
  return {
    transaction,
    pack(approved) {
      const inner =
        approved === transaction
          ? (attempt(() => revive(original, approved)) ?? original)
          : revive(original, approved);
      const value = pinBytes(inner, approved);
      return {
        value,
        signed: (answer, account) => signedIn(answer === value ? inner : answer, approved, account),
        finish(answer) {
          if (answer === value || attempt(() => serialize(inner) !== approved))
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

function plainCarrier(given: Bytes, write: (bytes: Bytes) => unknown): Carrier {
  const transaction = asTransaction(given) ?? given;
  return {
    transaction,
    pack: (approved) => ({
      value: write(transaction === given ? approved : (splitTransaction(approved)?.message ?? '')),
      signed: (answer, account) => signedIn(answer, approved, account),
      finish: (answer) => answer,
    }),
  };
}

export function readCarrier(value: unknown): Carrier {
  if (typeof value === 'string') {
    const readings = map(ENCODINGS, (encoding) => ({ encoding, bytes: encoding.decode(value) }));
    const reading =
      find(readings, ({ bytes }) => asTransaction(bytes)) ?? unreadable('The text is no transaction.');
    return plainCarrier(reading.bytes as Bytes, reading.encoding.encode);
  }
  const bytes = readBytes(value);
  if (bytes !== null) return plainCarrier(bytes, toUint8Array);
  return isTransactionObject(value) ? objectCarrier(value) : unreadable('It holds no transaction.');
}
