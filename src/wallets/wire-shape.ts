import { bare, type List, list, push, slice } from './built-ins.ts';
import { type Bytes, base58, byteAt, repeatByte } from './bytes.ts';

/** Only as much of the wire format as the page needs. What a transaction means is the worker's to say. */

const VERSION_0 = 0x80;
const VERSION_1 = 0x81;
const KEY_SIZE = 32;
const SIGNATURE_SIZE = 64;
/** In version 1: the version, the header, the config mask, the lifetime and two counts. */
const V1_KEYS_OFFSET = 42;

type Signers = Readonly<{ count: number; offset: number }>;

/** Where a message lists its signers, or null if these bytes are not laid out as one, with at most `spare` after it. */
function signersOf(message: Bytes, spare = 0): Signers | null {
  const version = byteAt(message, 0);
  if (version === VERSION_1) {
    const count = byteAt(message, 1);
    const keys = byteAt(message, V1_KEYS_OFFSET - 1);
    const fits = count > 0 && count <= keys && message.length >= V1_KEYS_OFFSET + keys * KEY_SIZE;
    return fits ? { count, offset: V1_KEYS_OFFSET } : null;
  }
  if (version > VERSION_1) return null;

  let position = version === VERSION_0 ? 1 : 0;
  const readLength = (): number => {
    let length = 0;
    for (let shift = 0; shift < 21; shift += 7) {
      const byte = byteAt(message, position++);
      length |= (byte & 0x7f) << shift;
      if (!(byte & 0x80)) break;
    }
    return length;
  };
  // An instruction and a lookup are alike: a fixed head, then two lists of bytes.
  const skipEntries = (head: number): void => {
    for (let left = readLength(); left > 0 && position <= message.length; left--) {
      position += head;
      for (let lists = 0; lists < 2; lists++) {
        const length = readLength();
        position += length;
      }
    }
  };

  const count = byteAt(message, position);
  position += 3;
  const keys = readLength();
  const offset = position;
  position += (keys + 1) * KEY_SIZE;
  skipEntries(1);
  if (version === VERSION_0) skipEntries(KEY_SIZE);
  const left = message.length - position;
  return count > 0 && count <= keys && left >= 0 && left <= spare ? { count, offset } : null;
}

/** Errs towards yes: the worker has the last word. */
export function looksLikeMessage(bytes: Bytes): boolean {
  return signersOf(bytes) !== null;
}

/** Whether a wallet could take these bytes for a transaction. web3.js ignores whatever follows one. */
export function passesForTransaction(bytes: Bytes): boolean {
  const count = byteAt(bytes, 0);
  return (
    looksLikeMessage(bytes) || signersOf(slice(bytes, 1 + count * SIGNATURE_SIZE), Infinity)?.count === count
  );
}

export type Parts = Readonly<{ message: Bytes; signatures: Bytes }>;

export function splitTransaction(transaction: Bytes): Parts | null {
  const signaturesLast = byteAt(transaction, 0) === VERSION_1;
  const count = byteAt(transaction, signaturesLast ? 1 : 0);
  const size = count * SIGNATURE_SIZE;
  const message = signaturesLast ? slice(transaction, 0, -size) : slice(transaction, 1 + size);
  const signatures = signaturesLast ? slice(transaction, -size) : slice(transaction, 1, 1 + size);
  return signersOf(message)?.count === count ? bare({ message, signatures }) : null;
}

export function joinTransaction({ message, signatures }: Parts): Bytes {
  if (byteAt(message, 0) === VERSION_1) return message + signatures;
  return repeatByte(signatures.length / SIGNATURE_SIZE, 1) + signatures + message;
}

/** The transaction for this message with every signature empty, or null if it is no message. */
export function unsignedTransaction(message: Bytes): Bytes | null {
  const signers = signersOf(message);
  return signers && joinTransaction({ message, signatures: repeatByte(0, signers.count * SIGNATURE_SIZE) });
}

export type Slot = Readonly<{ signer: string; signature: Bytes; isEmpty: boolean }>;

export function slotsOf(transaction: Bytes): List<Slot> {
  const slots = list<Slot>();
  const parts = splitTransaction(transaction);
  if (!parts) return slots;
  const { count, offset } = signersOf(parts.message) as Signers;
  for (let index = 0; index < count; index++) {
    const key = slice(parts.message, offset + index * KEY_SIZE, offset + (index + 1) * KEY_SIZE);
    const signature = slice(parts.signatures, index * SIGNATURE_SIZE, (index + 1) * SIGNATURE_SIZE);
    push(slots, {
      signer: base58.encode(key),
      signature,
      isEmpty: signature === repeatByte(0, SIGNATURE_SIZE),
    });
  }
  return slots;
}
