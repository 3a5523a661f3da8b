import { parseUrl } from '../chain/endpoint-url.ts';

/** Paths that are the same for every user of a service. */
const PUBLIC_PATHS = ['/', '/api/v1', '/api/v1/bundles'];
/** Some providers put the secret in the subdomain. No ordinary label is this long. */
const SECRET_LABEL = /[^.]{20,}(?=\..+\.)/g;

/** Providers put keys in the query, the path, the user name or the subdomain, so any of these counts. */
export function mayHoldKey(endpoint: string): boolean {
  const url = new URL(endpoint);
  const extra = url.username || url.password || url.search || url.hash;
  return Boolean(extra) || !PUBLIC_PATHS.includes(url.pathname) || publicHost(endpoint) !== url.host;
}

/** As much of an endpoint as may be shown or exported. */
export function publicHost(endpoint: string): string {
  return parseUrl(endpoint)?.host.replace(SECRET_LABEL, '*') ?? 'an unreadable URL';
}
