import {
  attempt,
  getPrototypeOf,
  getterOf,
  indexOf,
  isArray,
  type List,
  list,
  map,
  matchOf,
  push,
  slice,
  unbind,
} from './built-ins.ts';

/** Bytes as a string with one character for each. Unlike an array, nobody can change it after we have read it. */
export type Bytes = string;

const NativeUint8Array = Uint8Array;
const { isView } = ArrayBuffer;
const { fromCharCode } = String;
const { atob, btoa } = globalThis;
const lengthOf = getterOf<number>(getPrototypeOf(Uint8Array.prototype) as object, 'length');
const bufferLengthOf = getterOf<number>(ArrayBuffer.prototype, 'byteLength');
const encoder = /* @__PURE__ */ new TextEncoder();
const encodeText = unbind(TextEncoder.prototype.encode);

/** NaN past the end. */
export const byteAt = unbind(String.prototype.charCodeAt);

export function readBytes(value: unknown): Bytes | null {
  if (!isView(value) && !isArray(value)) return null;
  const copy = new NativeUint8Array(value as number[]);
  let bytes = '';
  for (let index = 0, length = lengthOf(copy); index < length; index++) {
    bytes += fromCharCode(copy[index] as number);
  }
  return bytes;
}

/** As `readBytes`, for what can be nothing else: a typed array or an `ArrayBuffer`. */
export function readBuffer(value: object): Bytes | null {
  if (isView(value)) return readBytes(value);
  return attempt(() => bufferLengthOf(value)) ? readBytes(new NativeUint8Array(value as ArrayBuffer)) : null;
}

export function toUint8Array(bytes: Bytes): Uint8Array {
  const array = new NativeUint8Array(bytes.length);
  for (let index = 0; index < bytes.length; index++) array[index] = byteAt(bytes, index);
  return array;
}

export function repeatByte(byte: number, count: number): Bytes {
  let bytes = '';
  while (bytes.length < count) bytes += fromCharCode(byte);
  return bytes;
}

export type Encoding = Readonly<{ encode(bytes: Bytes): string; decode(text: string): Bytes | null }>;

const BASE58 = '123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz';
const HEX = '0123456789abcdefABCDEF';
/** Base 58 takes quadratic time, and the largest transaction (4,096 bytes) needs under 5,600 characters. */
const MAX_BASE58_LENGTH = 6000;

/** Rewrites a big-endian number in another base, keeping its leading zeros. Null on a digit below zero. */
function rebase(
  text: string,
  from: number,
  to: number,
  read: (index: number) => number,
  write: (digit: number) => string,
): string | null {
  const digits = list<number>();
  let zeros = '';
  for (let index = 0; index < text.length; index++) {
    let carry = read(index);
    if (carry < 0) return null;
    if (carry === 0 && digits.length === 0) zeros += write(0);
    for (let place = 0; place < digits.length; place++) {
      carry += (digits[place] as number) * from;
      digits[place] = carry % to;
      carry = (carry / to) | 0;
    }
    for (; carry > 0; carry = (carry / to) | 0) push(digits, carry % to);
  }
  for (let place = digits.length - 1; place >= 0; place--) zeros += write(digits[place] as number);
  return zeros;
}

function fromBase58(text: string): Bytes | null {
  if (text.length > MAX_BASE58_LENGTH) return null;
  return rebase(text, 58, 256, (index) => indexOf(BASE58, text[index] as string), fromCharCode);
}

function fromBase64(text: string): Bytes | null {
  return attempt(() => atob(text)) ?? null;
}

function fromHex(text: string): Bytes | null {
  if (text.length % 2) return null;
  let bytes = '';
  let byte = 0;
  for (let index = indexOf(text, '0x') === 0 ? 2 : 0; index < text.length; index++) {
    const digit = indexOf(HEX, text[index] as string);
    if (digit < 0) return null;
    byte = ((byte << 4) | (digit > 15 ? digit - 6 : digit)) & 255;
    if (index % 2) bytes += fromCharCode(byte);
  }
  return bytes;
}

export const base58: Encoding = {
  encode: (bytes) =>
    rebase(
      bytes,
      256,
      58,
      (index) => byteAt(bytes, index),
      (digit) => BASE58[digit] as string,
    ) as string,
  decode: fromBase58,
};

export const base64: Encoding = { encode: (bytes) => btoa(bytes), decode: fromBase64 };

export const hex: Encoding = {
  encode(bytes) {
    let text = '';
    for (let index = 0; index < bytes.length; index++) {
      text += `${HEX[byteAt(bytes, index) >> 4]}${HEX[byteAt(bytes, index) & 15]}`;
    }
    return text;
  },
  decode: fromHex,
};

/** The ways in which wallets are known to take bytes as text. */
export const ENCODINGS: readonly Encoding[] = [base58, base64, hex];
/** Apart from them, so that the relay is built without the encoders. */
export const DECODERS = [fromBase58, fromBase64, fromHex];

/** As `Buffer.from` reads base 64: in either alphabet, skipping other characters, up to the padding. */
export function looseBase64(text: string): Bytes {
  let letters = '';
  for (let index = 0; index < text.length && text[index] !== '='; index++) {
    const letter = matchOf(/[\w+/-]/, text[index] as string) ?? '';
    letters += letter === '-' ? '+' : letter === '_' ? '/' : letter;
  }
  return atob(letters.length % 4 === 1 ? slice(letters, 0, -1) : letters);
}

/** As `Buffer.from` reads hex: up to the first pair that is none. */
function looseHex(text: string): Bytes {
  return fromHex(matchOf(/^(?:0x)?(?:[\da-f]{2})*/i, text) as string) ?? '';
}

/** All that a wallet might make of a text. */
export function readingsOfText(text: string): List<Bytes> {
  return map([utf8, fromBase58, looseBase64, looseHex], (decode) => decode(text) ?? '');
}

export function utf8(text: string): Bytes {
  return readBytes(encodeText(encoder, text)) as Bytes;
}
