import { type Address, isAddress } from '@solana/kit';
import { parseUrl, percentDecoded } from '../chain/endpoint-url.ts';
import { accepted, refused, type Typed } from './typed-number.ts';
import { unwrapped } from './typed-text.ts';

const BARE_LINK = /^[\w-]+(\.[\w-]+)+\//;
const PAY_URL = /^(?:web\+)?solana:(?:\/\/)?([^?#]*)\??([^#]*)/i;
/** How CAIP-10 names the network before the address: 32 characters of its genesis hash. */
const CAIP_NETWORK = /^\w{32}:/;
/** A word padded with ones, as the incinerator's address is. Of other addresses, one in billions has no capital. */
const SPELT_OUT = /1{8}$/;

/** From an address, an explorer's link to it, or a `solana:` URL that pays it. A link is never fetched. */
export function parseAddress(text: string): Typed<Address> {
  const candidate = compact(text);
  if (candidate === '') return refused('Enter an address.');
  const [, payee] = PAY_URL.exec(candidate) ?? [];
  if (payee !== undefined) return payeeIn(percentDecoded(payee));
  const link = linkIn(candidate);
  return link ? addressIn(link) : bareAddress(candidate);
}

/** The same, but what a `solana:` URL says of a token is the one that it pays in, not whom it pays. */
export function parseMint(text: string): Typed<Address> {
  const [, payee, query] = PAY_URL.exec(compact(text)) ?? [];
  if (payee === undefined || !query) return parseAddress(text);
  const mint = new URLSearchParams(query).get('spl-token');
  return mint === null ? refused('This payment link names no token.') : bareAddress(mint);
}

/** A web link, with or without its scheme. */
export function linkIn(text: string): URL | null {
  return parseUrl(BARE_LINK.test(text) ? `https://${text}` : text);
}

/** Explorers differ in their paths, but each gives an address or a signature a segment of its own. */
export function segmentsOf({ pathname, hash }: URL): string[] {
  return `${pathname}/${hash}`.split(/[/#?]/).map(percentDecoded);
}

export function addressIn(link: URL): Typed<Address> {
  const segments = segmentsOf(link);
  const [only, other] = new Set(segments.filter((segment) => /^([a-z\d]{32,44}|.+\.sol)$/i.test(segment)));
  if (other) return refused('This link holds more than one address. Enter the one that you mean.');
  if (only) return bareAddress(only);
  return segments.some((segment) => /^[a-z\d]{86,88}$/i.test(segment))
    ? refused('This is a link to a transaction. Enter an address, or a link to an account.')
    : refused('This link holds no whole address.');
}

function payeeIn(target: string): Typed<Address> {
  if (/^https?:/i.test(target))
    return refused('This solana: link asks a server for a transaction, and holds no address.');
  return bareAddress(target.replace(CAIP_NETWORK, '').replace(/\/$/, ''));
}

function compact(text: string): string {
  return unwrapped(text).replace(/\s/g, '');
}

function bareAddress(text: string): Typed<Address> {
  // First, as an address in the wrong case is often a valid one, of an account that nobody has.
  const lostCase = whyCaseIsLost(text);
  if (!lostCase && isAddress(text)) return accepted(text);
  return refused(`This is not a Solana address: ${lostCase ?? whyNoAddress(text)}.`);
}

function whyCaseIsLost(text: string): string | null {
  if (!/^(?!0x)[a-z\d]{32,44}$/i.test(text) || SPELT_OUT.test(text)) return null;
  const [hasSmall, hasCapital] = [/[a-z]/.test(text), /[A-Z]/.test(text)];
  if (hasSmall === hasCapital) return null;
  return `it is all in ${hasSmall ? 'lower case' : 'capitals'}, and the case of each letter is part of an address. Copy it again from its source`;
}

function whyNoAddress(text: string): string {
  if (/.\.sol$/i.test(text)) return 'it is a .sol name. Names are not looked up, so enter the address itself';
  if (/^0x[0-9a-f]{40}$/i.test(text)) return 'it looks like an Ethereum one';
  if (/…|\.\./.test(text)) return 'it has been shortened. Copy it in full';
  const [stray] = /[^1-9A-HJ-NP-Za-km-z]/u.exec(text) ?? [];
  if (stray) return `an address never contains “${stray}”`;
  return text.length < 44 ? 'it is too short' : 'it is too long';
}
