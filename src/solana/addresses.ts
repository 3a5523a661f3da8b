import { sha256 } from '@noble/hashes/sha2.js';
import {
  type Address,
  bytesEqual,
  getAddressDecoder,
  getAddressEncoder,
  isOffCurveAddress,
  type ReadonlyUint8Array,
} from '@solana/kit';
import { recentValues } from './remember.ts';

const encoder = getAddressEncoder();
const decoder = getAddressDecoder();
const DERIVATION_MARKER = Uint8Array.from('ProgramDerivedAddress', (letter) => letter.charCodeAt(0));

/** Base58 is the slowest step of a preview, and the same few programs and wallets come back in each. */
const encoded = recentValues<ReadonlyUint8Array>(256);
const decoded = recentValues<Address>(256);
/** Enough for a thousand rules, each of which every part of a batch is held to. */
const derived = recentValues<Derived>(1_024);

const keyless = recentValues<boolean>(128);

type Derived = Readonly<{ address: Address; bump: number }>;

export function addressBytes(address: Address): ReadonlyUint8Array {
  return encoded(address, () => encoder.encode(address));
}

/** Whether it is off the curve, as a program's address is. The test is slow, and the same few are paid tips and fees. */
export function hasNoKey(address: Address): boolean {
  return keyless(address, () => isOffCurveAddress(address));
}

export function addressAt(data: ReadonlyUint8Array, offset: number): Address {
  const bytes = data.subarray(offset, offset + 32);
  return decoded(String.fromCharCode(...bytes), () => decoder.decode(bytes));
}

/** Token-2022's extensions write "nobody" as zeros. */
export function optionalAddressAt(data: ReadonlyUint8Array, offset: number): Address | null {
  return data.subarray(offset, offset + 32).some((byte) => byte !== 0) ? addressAt(data, offset) : null;
}

/** Every offset at which the address lies. */
export function findAddress(data: Uint8Array, address: Address): number[] {
  const wanted = addressBytes(address);
  const first = wanted[0] ?? 0;
  const offsets: number[] = [];
  for (let at = data.indexOf(first); at >= 0; at = data.indexOf(first, at + 1)) {
    if (data[at + 31] === wanted[31] && bytesEqual(data.subarray(at, at + 32), wanted)) offsets.push(at);
  }
  return offsets;
}

function hashSeeds(program: Address, seeds: readonly ReadonlyUint8Array[], bump: number): Uint8Array {
  const hash = sha256.create();
  for (const part of [...seeds, Uint8Array.of(bump), addressBytes(program), DERIVATION_MARKER])
    hash.update(part as Uint8Array);
  return hash.digest();
}

/** Kit's own derivation is asynchronous, and the guard is not. */
export function deriveAddress(program: Address, seeds: readonly ReadonlyUint8Array[]): Derived {
  return derived(`${program} ${seeds.join(' ')}`, () => {
    for (let bump = 255; ; bump--) {
      const address = decoder.decode(hashSeeds(program, seeds, bump));
      if (isOffCurveAddress(address)) return { address, bump };
    }
  });
}

/**
 * The bump with which an existing account was derived, or null. It skips the costly curve test: only the
 * program can create an account at any of these hashes, and it uses the first that is off the curve.
 * One address in 65,000 needs more tries than these, and is then taken for not derived.
 */
export function bumpOf(
  address: Address,
  program: Address,
  seeds: readonly ReadonlyUint8Array[],
): number | null {
  return bumpFinder(program, seeds)(address);
}

/** `bumpOf` for many addresses, with each hash made once. */
export function bumpFinder(
  program: Address,
  seeds: readonly ReadonlyUint8Array[],
): (address: Address) => number | null {
  const hashes: Uint8Array[] = [];
  return (address) => {
    const wanted = addressBytes(address);
    for (let tries = 0; tries < 16; tries++) {
      const hash = hashes[tries] ?? hashSeeds(program, seeds, 255 - tries);
      hashes[tries] = hash;
      if (hash[0] === wanted[0] && bytesEqual(hash, wanted)) return 255 - tries;
    }
    return null;
  };
}
