import { type Address, getAddressEncoder, getProgramDerivedAddress } from '@solana/kit';
import type { Account } from '../../accounts/account.ts';
import { cleanText } from '../../accounts/clean-text.ts';
import { CORE_PROGRAM, METADATA_PROGRAM } from '../known.ts';

/** What a token calls itself, cleaned. */
export type Label = Readonly<{ name: string | null; symbol: string | null }>;

const LONGEST_NAME = 40;
const LONGEST_SYMBOL = 16;
/** The first byte of a Metaplex account says what it is. */
const METADATA_V1 = 4;
const CORE_ASSET = 1;
const CORE_COLLECTION = 5;

const utf8 = new TextDecoder();
const addressEncoder = getAddressEncoder();

/** A Borsh string, and where it ends. Empty where the data stops short of it. */
function stringAt(data: Uint8Array, offset: number): readonly [text: string, end: number] {
  if (offset + 4 > data.length) return ['', data.length];
  const end = offset + 4 + new DataView(data.buffer, data.byteOffset).getUint32(offset, true);
  return [end > data.length ? '' : utf8.decode(data.subarray(offset + 4, end)), end];
}

/** Token-2022 and Metaplex both keep an authority, the mint, then the name and the symbol. */
export function labelIn(metadata: Uint8Array): Label {
  const [name, end] = stringAt(metadata, 64);
  const [symbol] = stringAt(metadata, end);
  return { name: cleanText(name, LONGEST_NAME) || null, symbol: cleanText(symbol, LONGEST_SYMBOL) || null };
}

export async function metaplexAddressOf(mint: Address): Promise<Address> {
  const seeds = ['metadata', addressEncoder.encode(METADATA_PROGRAM), addressEncoder.encode(mint)];
  const [address] = await getProgramDerivedAddress({ programAddress: METADATA_PROGRAM, seeds });
  return address;
}

export function metaplexLabel(account: Account | undefined): Label | null {
  const isMetadata = account?.program === METADATA_PROGRAM && account.data[0] === METADATA_V1;
  return isMetadata ? labelIn(account.data.subarray(1)) : null;
}

export function coreLabel({ program, data }: Account): Label | null {
  if (program !== CORE_PROGRAM || (data[0] !== CORE_ASSET && data[0] !== CORE_COLLECTION)) return null;
  // After its owner, an asset has an update authority: a tag, and an address unless the tag is 0.
  const offset = data[0] === CORE_COLLECTION ? 33 : data[33] ? 66 : 34;
  return { name: cleanText(stringAt(data, offset)[0], LONGEST_NAME) || null, symbol: null };
}
