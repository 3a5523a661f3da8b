import { type Address, createAddressWithSeed, fixEncoderSize, getUtf8Encoder } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { addressBytes, deriveAddress } from '../../solana/addresses.ts';
import { viewOf } from '../../solana/layout.ts';
import type { Chain } from '../chain.ts';

/** A program's description of itself, as the chain holds it. */
export type PackedIdl = Readonly<{ bytes: Uint8Array; compression: 'gzip' | 'deflate' | null }>;

export const PROGRAM_METADATA = 'ProgM6JCCvbYkfKqJYHePx4xxSUSqJp7rh8Lyv7nk7S' as Address;
/** Of a longer account nothing is used. */
const MAX_ACCOUNT_BYTES = 256 * 1024;

/** Anchor's account is a tag, an authority, a length, and zlib. */
const ANCHOR = { lengthAt: 40, contentAt: 44 } as const;
/** solana-program/program-metadata, `accounts/metadata.ts`. Four settings of one byte each start at `settingsAt`. */
const METADATA = { kind: 2, settingsAt: 83, lengthAt: 87, contentAt: 96 } as const;
const UTF8 = 1;
const JSON_FORMAT = 1;
/** The other sources are a URL and another account. */
const IN_PLACE = 0;
const COMPRESSIONS = [null, 'gzip', 'deflate'] as const;

/** The canonical metadata account is the one that only the program's authority can write. */
export async function idlAddressesOf(
  program: Address,
): Promise<Readonly<{ anchor: Address; metadata: Address }>> {
  const baseAddress = deriveAddress(program, []).address;
  const seed = fixEncoderSize(getUtf8Encoder(), 16).encode('idl');
  return {
    anchor: await createAddressWithSeed({ baseAddress, seed: 'anchor:idl', programAddress: program }),
    metadata: deriveAddress(PROGRAM_METADATA, [addressBytes(program), seed]).address,
  };
}

function contentOf(
  account: Account,
  { lengthAt, contentAt }: typeof ANCHOR | typeof METADATA,
): Uint8Array | null {
  if (account.data.length < contentAt) return null;
  const end = contentAt + viewOf(account).getUint32(lengthAt, true);
  return end <= account.data.length ? account.data.slice(contentAt, end) : null;
}

function anchorIdl(account: Account | undefined, program: Address): PackedIdl | null {
  const bytes = account?.program === program && contentOf(account, ANCHOR);
  return bytes ? { bytes, compression: 'deflate' } : null;
}

function metadataIdl(account: Account | undefined): PackedIdl | null {
  if (account?.program !== PROGRAM_METADATA || account.data[0] !== METADATA.kind) return null;
  const [encoding, packing = -1, format, source] = account.data.subarray(METADATA.settingsAt);
  const compression = COMPRESSIONS[packing];
  const isJsonHere = encoding === UTF8 && format === JSON_FORMAT && source === IN_PLACE;
  const bytes = isJsonHere && contentOf(account, METADATA);
  return bytes && compression !== undefined ? { bytes, compression } : null;
}

/** Each program's IDLs, the newer kind first, in one read. */
export async function findIdls(
  chain: Chain,
  programs: readonly Address[],
): Promise<Map<Address, PackedIdl[]>> {
  const places = await Promise.all(
    programs.map(async (program) => ({ program, ...(await idlAddressesOf(program)) })),
  );
  const { accounts } = await chain.readAccounts(
    places.flatMap(({ metadata, anchor }) => [metadata, anchor]),
    { maxDataBytes: MAX_ACCOUNT_BYTES },
  );
  return new Map(
    places.map(({ program, metadata, anchor }) => [
      program,
      [metadataIdl(accounts.get(metadata)), anchorIdl(accounts.get(anchor), program)].filter(
        (it) => it !== null,
      ),
    ]),
  );
}
