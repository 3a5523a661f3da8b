import { deflateSync, gzipSync } from 'node:zlib';
import type { Address } from '@solana/kit';
import { idlAddressesOf, PROGRAM_METADATA } from '../../src/chain/idl/find-idls.ts';
import { putAccount } from './fixtures.ts';
import type { Localnet } from './index.ts';

/** An IDL of Anchor 0.30 and later. */
export function anchorIdl(instructions: readonly object[], types: readonly object[] = []): object {
  const metadata = { name: 'harbor', version: '1.0.0', spec: '0.1.0' };
  return { address: '', metadata, instructions: instructions.map((it) => ({ accounts: [], ...it })), types };
}

/** As `anchor idl init` leaves it, with room to grow. */
export async function publishAnchorIdl(localnet: Localnet, program: Address, idl: object): Promise<Address> {
  const content = deflateSync(JSON.stringify(idl));
  const data = Buffer.concat([Buffer.alloc(44), content, Buffer.alloc(100)]);
  data.writeUInt32LE(content.length, 40);
  return putAccount(localnet, { address: (await idlAddressesOf(program)).anchor, owner: program, data });
}

/** In the program's canonical metadata account. A text is published as a URL. */
export async function publishMetadataIdl(
  localnet: Localnet,
  program: Address,
  idl: object | string,
): Promise<Address> {
  const isUrl = typeof idl === 'string';
  const content = gzipSync(isUrl ? idl : JSON.stringify(idl));
  const data = Buffer.concat([Buffer.of(2), Buffer.alloc(95), content]);
  // UTF-8, gzip, JSON, and the source.
  data.set([1, 1, 1, isUrl ? 1 : 0], 83);
  data.writeUInt32LE(content.length, 87);
  return putAccount(localnet, {
    address: (await idlAddressesOf(program)).metadata,
    owner: PROGRAM_METADATA,
    data,
  });
}
