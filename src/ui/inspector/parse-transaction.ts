import { getBase58Encoder, getBase64Encoder, type ReadonlyUint8Array } from '@solana/kit';
import { accepted, refused, type Typed } from '../../settings/typed-number.ts';
import { InvalidTransaction } from '../../transaction/message.ts';
import { decodeWire, isTransactionMessage, SIGNATURE_BYTES } from '../../transaction/wire.ts';

/** Past the largest transaction in base 58, whose decoding takes quadratic time. */
const MAX_CHARACTERS = 8_000;
const VERSIONED = 0x80;
const VERSION_1 = 0x81;

/** Some text is valid in both encodings. Only one of them then gives a transaction. */
export function parseTransaction(text: string): Typed<Uint8Array> {
  if (text.length > MAX_CHARACTERS) return refused('This is too long to be a Solana transaction.');
  const readings = decodings(text).map(asTransaction);
  const [stray] = /[^\w+/=-]/u.exec(text) ?? [];
  const neither = stray
    ? `“${stray}” belongs to neither base64 nor base58`
    : 'it is neither base64 nor base58, or is cut short';
  return (
    readings.find(({ ok }) => ok) ??
    readings[0] ??
    refused(`This is not an address or a transaction: ${neither}.`)
  );
}

function decodings(text: string): ReadonlyUint8Array[] {
  const base64 = text
    .replaceAll('-', '+')
    .replaceAll('_', '/')
    .replace(/={1,2}$/, '');
  return [
    ...(/^[1-9A-HJ-NP-Za-km-z]+$/.test(text) ? [getBase58Encoder().encode(text)] : []),
    ...(/^[A-Za-z\d+/]+$/.test(base64) && base64.length % 4 !== 1 ? [getBase64Encoder().encode(base64)] : []),
  ];
}

function asTransaction(decoded: ReadonlyUint8Array): Typed<Uint8Array> {
  const bytes = Uint8Array.from(decoded);
  try {
    return accepted(decodeWire(bytes).bytes);
  } catch (error) {
    if (!(error instanceof InvalidTransaction)) throw error;
    return isTransactionMessage(bytes) ? accepted(withEmptySignatures(bytes)) : refused(error.message);
  }
}

/** Explorers and multisigs hand out the message alone. */
export function withEmptySignatures(message: Uint8Array): Uint8Array {
  const [first = 0, second = 0] = message;
  const count = first >= VERSIONED ? second : first;
  const slots = new Uint8Array(count * SIGNATURE_BYTES);
  return Uint8Array.from(first === VERSION_1 ? [...message, ...slots] : [count, ...slots, ...message]);
}
