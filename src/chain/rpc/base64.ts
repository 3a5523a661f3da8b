// Kit's codec makes an array of strings on the way, which costs over 100 MB for a 10 MB account.

/** More arguments than this could overflow the stack. */
const CHUNK_BYTES = 8_192;

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK_BYTES));
  return btoa(binary);
}

export function decodedLength(text: string): number {
  const padding = text.endsWith('==') ? 2 : Number(text.endsWith('='));
  return (text.length / 4) * 3 - padding;
}

/** Decodes no more than it keeps, into a buffer of its own. Throws on a character outside base64. */
export function fromBase64(text: string, maxBytes: number = Number.POSITIVE_INFINITY): Uint8Array {
  const bytes = new Uint8Array(Math.min(decodedLength(text), maxBytes));
  const binary = atob(text.slice(0, Math.ceil(bytes.length / 3) * 4));
  if (binary.length < bytes.length) throw new Error('Not base64');
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
