import {
  type AccountMeta,
  AccountRole,
  type Address,
  getAddressDecoder,
  getAddressEncoder,
  type Instruction,
  type ReadonlyUint8Array,
} from '@solana/kit';

// Base 58 is slow, and every site uses the same few addresses, so both directions are remembered.
const encoded = new Map<Address, Buffer>();
const decoded = new Map<string, Address>();

export function addressBytes(address: Address): Buffer {
  const known = encoded.get(address) ?? Buffer.from(getAddressEncoder().encode(address));
  encoded.set(address, known);
  return known;
}

export function addressAt(data: ReadonlyUint8Array, offset = 0): Address {
  const key = Buffer.from(data.buffer, data.byteOffset + offset, 32).toString('latin1');
  const known = decoded.get(key) ?? getAddressDecoder().decode(data, offset);
  decoded.set(key, known);
  return known;
}

/** A number is one byte, and a bigint eight. */
export type Part = number | bigint | Address | Uint8Array;

function encode(part: Part): Uint8Array {
  if (typeof part === 'number') return Uint8Array.of(part);
  if (typeof part === 'bigint') return new Uint8Array(BigUint64Array.of(part).buffer);
  return typeof part === 'string' ? addressBytes(part) : part;
}

export function bytes(...parts: Part[]): Buffer {
  return Buffer.concat(parts.map(encode));
}

export function u32(value: number): Uint8Array {
  return new Uint8Array(Uint32Array.of(value).buffer);
}

export function text(value: string): Uint8Array {
  return bytes(u32(value.length), Buffer.from(value));
}

const withRole =
  (role: AccountRole) =>
  (address: Address): AccountMeta => ({ address, role });
export const readonly = withRole(AccountRole.READONLY);
export const writable = withRole(AccountRole.WRITABLE);
export const signing = withRole(AccountRole.READONLY_SIGNER);
export const paying = withRole(AccountRole.WRITABLE_SIGNER);

export function call(
  programAddress: Address,
  accounts: readonly AccountMeta[],
  ...data: Part[]
): Instruction {
  return { programAddress, accounts, data: bytes(...data) };
}
