import { parseUrl } from '../../chain/endpoint-url.ts';
import { drawnForm, LATIN_FOR, withoutAccents } from '../../solana/twin-letters.ts';

const PLAIN_DOMAIN = /^[a-z\d_-]{1,63}(\.[a-z\d_-]{1,63})+$/;
const MAX_DOMAIN_LENGTH = 253;

/** Where lists have many of their sites, and honest dapps live too. An entry for the whole of one is a slip. */
const SHARED_HOSTS = new Set([
  ...['pages.dev', 'workers.dev', 'vercel.app', 'netlify.app', 'web.app', 'firebaseapp.com', 'github.io'],
  ...['gitbook.io', 'webflow.io', 'onrender.com', 'herokuapp.com', 'blogspot.com', 'godaddysites.com'],
]);
/** Such as `co.uk` and `com.br`. */
const COUNTRY_SUFFIX = /^(co|com|net|org)\.[a-z]{2}$/;

/**
 * The domain that an entry of a list condemns, as a browser spells it. Null where it names none, or only one page:
 * a request comes from an origin, and the rest of that host may be honest.
 */
export function domainOf(entry: string): string | null {
  const host = PLAIN_DOMAIN.test(entry) ? entry : hostOfWholeSite(entry.trim().replace(/^\*?\./, ''));
  const domain = host.replace(/^www\.(?=.+\.)|\.$/g, '');
  if (domain.length > MAX_DOMAIN_LENGTH || !PLAIN_DOMAIN.test(domain)) return null;
  return SHARED_HOSTS.has(domain) || COUNTRY_SUFFIX.test(domain) ? null : domain;
}

function hostOfWholeSite(entry: string): string {
  const url = parseUrl(/^https?:\/\//i.test(entry) ? entry : `https://${entry}`);
  return url?.pathname === '/' && !url.username ? url.hostname : '';
}

/** A domain whose listing would condemn a host. */
export type Suspect = Readonly<{ domain: string; lookAlike: boolean }>;

/** These bound the look-ups that a page can cause by its choice of a name. */
const MAX_LABELS = 10;
const MAX_READINGS = 8;

/**
 * The host and each domain above it, then what those read as. Entries are never read that way: lists are full of
 * look-alikes of honest sites, and `raydlum.io` must not condemn `raydium.io`.
 */
export function suspectsFor(hostname: string): Suspect[] {
  const labels = hostname.replace(/\.$/, '').split('.').slice(-MAX_LABELS);
  const domains = labels.slice(0, -1).map((_, index) => labels.slice(index).join('.'));
  const readings = domains.flatMap(readingsOf).filter((reading) => !domains.includes(reading));
  return [
    ...domains.map((domain) => ({ domain, lookAlike: false })),
    ...readings.map((domain) => ({ domain, lookAlike: true })),
  ];
}

/** Only a foreign letter, or a 0 or 1 inside a word, is read as another. `1inch` and `web3` mean their digits. */
const DISGUISE = /(\P{ASCII}|(?<=[a-z])[01]+(?=[a-z]))/u;

function readingsOf(domain: string): string[] {
  let readings = [''];
  for (const [index, part] of withoutAccents(drawnForm(domain)).split(DISGUISE).entries()) {
    const ways = index % 2 === 0 ? [part] : waysToRead(part);
    readings = readings.flatMap((start) => ways.map((way) => start + way)).slice(0, MAX_READINGS);
  }
  return readings;
}

function waysToRead(disguised: string): string[] {
  const latin = [...disguised].map((letter) => LATIN_FOR.get(letter) ?? letter).join('');
  // The same upright stroke passes for both.
  return latin.includes('l') ? [latin, latin.replaceAll('l', 'i')] : [latin];
}
