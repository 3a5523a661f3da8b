import { accepted, refused, type Typed } from './typed-number.ts';

/** The text of a JSON file in UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): Typed<string> {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
    // A mark is added again by each editor that misses the first; NULs are what UTF-32 looks like here.
    if (!text.includes('\0')) return accepted(text.replace(/^\ufeff+/, ''));
  } catch {
    // Guessing at a code page would change names without a word.
  }
  return refused('The file is not text in UTF-8 or UTF-16. Save it as UTF-8 and try again.');
}

/** JSON starts with an ASCII character, so UTF-16 without a mark shows as a zero beside it. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return (first === 0xff && second === 0xfe) || second === 0 ? 'utf-16le' : 'utf-8';
}
