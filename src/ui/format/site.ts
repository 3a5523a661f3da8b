import { isLoopback } from '../../chain/endpoint-url.ts';
import { drawnForm } from '../../solana/twin-letters.ts';
import { imitatedSite } from './look-alike.ts';

export type Site = Readonly<{
  /** Always in ASCII, and with the scheme unless that is https. */
  name: string;
  /** How an internationalised host is drawn. */
  drawnAs: string | null;
  imitates: string | null;
  unencrypted: boolean;
}>;

export function describeSite(origin: string): Site {
  const url = URL.canParse(origin) ? new URL(origin) : null;
  if (!url?.hostname) {
    const name = origin === 'null' ? 'A page with no address' : origin;
    return { name, drawnAs: null, imitates: null, unencrypted: false };
  }
  const drawn = drawnForm(url.hostname);
  return {
    name: url.protocol === 'https:' ? url.host : `${url.protocol}//${url.host}`,
    drawnAs: drawn === url.hostname ? null : drawn,
    imitates: imitatedSite(drawn),
    unencrypted: url.protocol === 'http:' && !isLoopback(origin),
  };
}
