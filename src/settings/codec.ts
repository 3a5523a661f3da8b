/**
 * Chrome carries messages and stores values as JSON, which has neither bytes nor big integers.
 * The relay ships this file to every page, so it uses no library.
 */
export function encode(value: unknown): string {
  return JSON.stringify(value, (_, part: unknown) => {
    if (typeof part === 'bigint') return { $bigint: `${part}` };
    if (!ArrayBuffer.isView(part)) return part;
    return { $bytes: btoa(Array.from(part as Uint8Array, (byte) => String.fromCharCode(byte)).join('')) };
  });
}

/** Throws on text that `encode` did not make. */
export function decode(text: string): unknown {
  return JSON.parse(text, (_, part: { $bigint?: unknown; $bytes?: unknown } | null) => {
    if (typeof part?.$bigint === 'string') return BigInt(part.$bigint);
    if (typeof part?.$bytes !== 'string') return part;
    return Uint8Array.from(atob(part.$bytes), (character) => character.charCodeAt(0));
  });
}
