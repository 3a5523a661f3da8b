import { type Address, isAddress, isSignature, type Signature } from '@solana/kit';
import type { Network } from '../../chain/chain.ts';
import { parseUrl } from '../../chain/endpoint-url.ts';
import { addressIn, linkIn, parseAddress, segmentsOf } from '../../settings/typed-address.ts';
import { accepted, refused, type Typed } from '../../settings/typed-number.ts';
import { unwrapped } from '../../settings/typed-text.ts';
import { parseTransaction } from './parse-transaction.ts';

export type Subject = Readonly<
  | { kind: 'account'; address: Address }
  | { kind: 'signature'; signature: Signature }
  | { kind: 'transaction'; bytes: Uint8Array }
>;

/** `network` is set where the text itself says which one it means. */
export type Query = Readonly<{ subject: Subject; network: string | null }>;

/** An address has at most 44 characters, and the shortest transaction more than 90 in either encoding. */
const LONGEST_NEAR_ADDRESS = 70;

export function parseQuery(text: string, networks: readonly Network[]): Typed<Query> {
  const plain = unwrapped(text);
  const compact = plain.replace(/\s/g, '');
  if (compact === '') return refused('Enter an address, an explorer link or a transaction.');
  const url = linkIn(compact);
  if (url) return parseLink(url, networks);
  if (/^([a-z]+\s+){11,23}[a-z]+$/i.test(plain)) {
    return refused('This looks like a recovery phrase. Never paste it anywhere. It was not sent or stored.');
  }
  const subject = parseSubject(compact);
  return subject.ok ? accepted({ subject: subject.value, network: null }) : subject;
}

function parseSubject(text: string): Typed<Subject> {
  if (isBase58Signature(text)) return accepted({ kind: 'signature', signature: text });
  if (text.length <= LONGEST_NEAR_ADDRESS || /solana:|\.sol$/i.test(text))
    return accountAt(parseAddress(text));
  const bytes = parseTransaction(text);
  return bytes.ok ? accepted({ kind: 'transaction', bytes: bytes.value }) : bytes;
}

function accountAt(address: Typed<Address>): Typed<Subject> {
  return address.ok ? accepted({ kind: 'account', address: address.value }) : address;
}

/** Kit's own test throws on a character that is not base 58. */
function isBase58Signature(text: string): text is Signature {
  return /^[1-9A-HJ-NP-Za-km-z]{64,88}$/.test(text) && isSignature(text);
}

/** Explorers differ in their paths, but all put the address or signature in one. The link is never fetched. */
function parseLink(url: URL, networks: readonly Network[]): Typed<Query> {
  const network = networkOf(url.searchParams, networks);
  if (!network.ok) return network;
  const found = segmentsOf(url).find((part) => isAddress(part) || isBase58Signature(part));
  // A form-encoded "+" has been read as a space.
  const text = found ?? url.searchParams.get('message')?.replaceAll(' ', '+');
  const subject = text
    ? parseSubject(text.replace(/%(2B|2F|3D)/gi, (code) => decodeURIComponent(code)))
    : accountAt(addressIn(url));
  return subject.ok ? accepted({ subject: subject.value, network: network.value }) : subject;
}

function networkOf(parameters: URLSearchParams, networks: readonly Network[]): Typed<string> {
  const cluster = (parameters.get('cluster') ?? parameters.get('network') ?? 'mainnet').toLowerCase();
  const named = networks.find(({ id }) => cluster === id || cluster.startsWith(`${id}-`));
  if (named) return accepted(named.id);
  const custom = parseUrl(
    parameters.get('customUrl') ?? (cluster === 'custom' ? 'http://localhost:8899' : ''),
  );
  const match = networks.find(
    ({ endpoints }) => custom && endpoints.some((endpoint) => hostKey(new URL(endpoint)) === hostKey(custom)),
  );
  if (match) return accepted(match.id);
  return refused(
    'This link is for a network that is not in your settings. Add it there, or enter the address alone.',
  );
}

function hostKey({ host }: URL): string {
  return host.replace(/^localhost\b/, '127.0.0.1');
}
