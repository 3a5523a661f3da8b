import { type Address, getAddressEncoder, getProgramDerivedAddress } from '@solana/kit';
import { coreOrNull } from '../../accounts/metaplex/core-state.ts';
import { isMetadata } from '../../accounts/metaplex/metadata-state.ts';
import type { Account } from '../../solana/account.ts';
import { findAddress } from '../../solana/addresses.ts';
import { cleanText } from '../../solana/clean-text.ts';
import { METADATA_PROGRAM } from '../../solana/well-known.ts';

/** What a token calls itself, cleaned. */
export type Label = Readonly<{ name: string | null; symbol: string | null }>;

/** In a metadata account, after its kind and its authority. */
const MINT_AT = 33;
const LONGEST_NAME = 40;
const LONGEST_SYMBOL = 16;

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
  return account && isMetadata(account) ? labelIn(account.data.subarray(1)) : null;
}

/** Only the metadata program can write the mint into an account of its own, so no address need be derived. */
export function metaplexLabelAmong(accounts: Iterable<Account>, mint: Address): Label | null {
  return metaplexLabel(
    [...accounts].find((it) => isMetadata(it) && findAddress(it.data, mint).includes(MINT_AT)),
  );
}

export function coreLabel(account: Account): Label | null {
  const core = coreOrNull(account);
  return core && { name: cleanText(core.name, LONGEST_NAME) || null, symbol: null };
}
