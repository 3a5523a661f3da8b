import { toUnicode } from 'punycode/punycode.es6.js';

/** Latin letters, and the digits and Cyrillic, Greek and phonetic letters that pass for them. */
const TWINS: Readonly<Record<string, string>> = {
  a: 'аαɑ',
  b: 'ьƅ',
  c: 'сϲᴄ',
  d: 'ԁɗđ',
  e: 'еεҽ',
  g: 'ɡԍց',
  h: 'һհ',
  j: 'јϳȷ',
  k: 'кκ',
  l: '1iıіιӏɩł',
  m: 'м',
  n: 'пηո',
  o: '0оοօø',
  p: 'рρ',
  q: 'ԛ',
  r: 'г',
  s: '5ѕ',
  t: 'тτ',
  u: 'υսᴜ',
  v: 'νѵ',
  w: 'ԝω',
  x: 'хχ',
  y: 'уүγ',
};

export const LATIN_FOR: ReadonlyMap<string, string> = new Map(
  Object.entries(TWINS).flatMap(([latin, twins]) => [...twins].map((twin) => [twin, latin] as const)),
);

export function withoutAccents(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '');
}

/** A host name as a browser may draw it. */
export function drawnForm(host: string): string {
  try {
    return toUnicode(host);
  } catch {
    // Browsers draw broken punycode as it is spelt.
    return host;
  }
}
