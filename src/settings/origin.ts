import { parseUrl } from '../chain/endpoint-url.ts';

/** True for an http or https origin exactly as a browser writes it. Only these can have settings of their own. */
export function isOrigin(text: string): boolean {
  return parseUrl(text)?.origin === text;
}
