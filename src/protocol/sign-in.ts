/**
 * Whom a text signs in to, for a message in the page and for a memo in the worker. A page may replace any
 * built-in once it runs, so those that are used after loading are taken here.
 */
const { apply } = Reflect;
const { indexOf, slice } = String.prototype;

/** How the first line of a Sign In With Solana message goes on after the domain. */
const SIGN_IN_PHRASE = ' wants you to sign in with your Solana account';

/** Empty for a text that is no sign-in. */
export function signInDomainOf(text: string): string {
  const phrase: number = apply(indexOf, text, [SIGN_IN_PHRASE]);
  return phrase > 0 && apply(indexOf, text, [' ']) === phrase ? apply(slice, text, [0, phrase]) : '';
}

/** Tells whether a domain is another site's than the one at `origin`. An opaque origin has no name of its own. */
export function foreignTo(origin: string): (domain: string) => boolean {
  const { host, hostname } = URL.canParse(origin) ? new URL(origin) : { host: '', hostname: '' };
  const url = host && origin;
  return (domain) => domain !== '' && domain !== host && domain !== hostname && domain !== url;
}
