const LOOPBACK = /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/;
const PRIVATE = /^(10(\.\d+){3}|192\.168(\.\d+){2}|172\.(1[6-9]|2\d|3[01])(\.\d+){2})$/;
/** Shorter parts of a URL, such as `v2`, are no keys, and hiding them would garble every message. */
const SHORTEST_SECRET = 4;

export function parseUrl(text: string): URL | null {
  const url = URL.canParse(text) ? new URL(text) : null;
  return url?.protocol === 'https:' || url?.protocol === 'http:' ? url : null;
}

/** All of an endpoint that may be shown: the rest of its URL can hold an API key. */
export function hostOf(url: string): string {
  return parseUrl(url)?.host ?? 'an invalid address';
}

export function isLoopback(url: string): boolean {
  return LOOPBACK.test(parseUrl(url)?.hostname ?? '');
}

/** False where someone on the way could forge a preview. */
export function isSafeToTrust(url: URL): boolean {
  return url.protocol === 'https:' || LOOPBACK.test(url.hostname) || PRIVATE.test(url.hostname);
}

export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Providers quote the URL or its key in their error messages. */
export function withoutSecrets(text: string, url: string): string {
  const { username = '', password = '', pathname = '', search = '' } = parseUrl(url) ?? {};
  const queryValues = search.split(/[?&]/).map((pair) => pair.slice(pair.indexOf('=') + 1));
  return [username, password, ...pathname.split('/'), ...queryValues]
    .flatMap((part) => [part, percentDecoded(part)])
    .filter((part) => part.length >= SHORTEST_SECRET)
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, '…'), text.replace(/\b(https?|wss?):\/\/\S+/gi, '…'));
}
