import { LATIN_FOR, withoutAccents } from '../../solana/twin-letters.ts';

/** Solana sites that are often copied. The list only ever warns: being on it earns a site nothing. */
const OFTEN_COPIED = [
  'backpack.app',
  'backpack.exchange',
  'drift.trade',
  'jito.network',
  'jup.ag',
  'kamino.com',
  'kamino.finance',
  'magiceden.io',
  'magiceden.us',
  'marginfi.com',
  'marinade.finance',
  'meteora.ag',
  'orca.so',
  'phantom.com',
  'phantom.app',
  'pump.fun',
  'raydium.io',
  'sanctum.so',
  'solana.com',
  'solflare.com',
  'solscan.io',
  'tensor.trade',
];

/** Names that are no ordinary word, so that another site has no reason to bear one, or nearly one. */
const COINED = ['magiceden', 'marginfi', 'raydium', 'solflare', 'solscan'];

/** The well-known site that `host`, in Unicode, could be taken for and is not. */
export function imitatedSite(host: string): string | null {
  const name = host.replace(/\.$/, '');
  if (OFTEN_COPIED.some((site) => name === site || name.endsWith(`.${site}`))) return null;
  const words = wordsOf(name);
  return OFTEN_COPIED.find((site) => resembles(words, site)) ?? null;
}

function resembles(words: readonly string[], site: string): boolean {
  const [brand = '', ending = ''] = wordsOf(site);
  if (`.${words.join('.')}.`.includes(`.${brand}.${ending}.`)) return true;
  if (COINED.some((coined) => site.startsWith(`${coined}.`))) {
    return words.join('').includes(brand) || words.some((word) => isOneSlipFrom(word, brand));
  }
  // One slip turns a short name into many honest ones.
  return brand.length >= 6 && words.at(-1) === ending && isOneSlipFrom(words.at(-2) ?? '', brand);
}

/** The host's words as a hurried eye reads them. */
function wordsOf(host: string): readonly string[] {
  return [...withoutAccents(host)]
    .map((letter) => LATIN_FOR.get(letter) ?? letter)
    .join('')
    .replaceAll('rn', 'm')
    .replaceAll('vv', 'w')
    .split(/[.-]+/);
}

/** A letter added, dropped or replaced, or two neighbours swapped. */
function isOneSlipFrom(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [x, y] = [a.slice(same), b.slice(same)];
  const swapped = x[0] === y[1] && x[1] === y[0] && x.slice(2) === y.slice(2);
  return swapped || x.slice(1) === y.slice(1) || x.slice(1) === y || x === y.slice(1);
}
