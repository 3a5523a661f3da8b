import { isSafeToTrust, parseUrl } from '../chain/endpoint-url.ts';
import { accepted, refused, shortened, type Typed, tidy } from './typed-number.ts';
import { MAX_NAME_LENGTH } from './value-schemas.ts';

/** Without the quotes, brackets and final punctuation that come along from code, logs and chat. */
export function unwrapped(text: string): string {
  return tidy(text).replace(/^["'`“”„‘’«<(\s]+|(?<![\s"'`“”‘’»>),;.])[\s"'`“”‘’»>),;.]+$/g, '');
}

/** A site, from its origin, any URL on it, or its bare host name. */
export function parseOrigin(text: string): Typed<string> {
  if (text.includes('*')) return refused('A site is one exact origin. Add each subdomain by itself.');
  const url = typedUrl(text);
  if (url?.username) return refused(`The “@” makes this a link to ${url.host}. Enter the site by itself.`);
  if (url) return accepted(url.origin);
  return refused(`${quotedOrNothing(text)}Enter a site, such as https://app.example.`);
}

/** The reason never repeats the text, which may hold a key. */
export function parseEndpoint(text: string): Typed<string> {
  if (/^wss?:/i.test(unwrapped(text)))
    return refused('This is a WebSocket URL. Enter the https one instead.');
  const url = typedUrl(text);
  if (!url) return refused('Enter a URL, such as https://rpc.example.');
  if (!isSafeToTrust(url)) return refused('Use https. Without it, others could read and forge what is sent.');
  return accepted(url.href === `${url.origin}/` ? url.origin : url.href);
}

export function parseName(text: string): Typed<string> {
  const name = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  if (name === '') return refused('Enter a name.');
  return name.length > MAX_NAME_LENGTH
    ? refused(`Use at most ${MAX_NAME_LENGTH} characters.`)
    : accepted(name);
}

function typedUrl(text: string): URL | null {
  const plain = unwrapped(text);
  if (/\s/.test(plain)) return null;
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(plain)) return parseUrl(plain);
  if (/^(localhost|127\.\d+\.\d+\.\d+|\[::1\])([:/?]|$)/i.test(plain)) return parseUrl(`http://${plain}`);
  const url = parseUrl(`https://${plain}`);
  return url?.hostname.includes('.') ? url : null;
}

function quotedOrNothing(text: string): string {
  return tidy(text) && `“${shortened(tidy(text))}” is not a web address. `;
}
