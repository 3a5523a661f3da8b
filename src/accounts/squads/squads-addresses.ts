import { utf8ToBytes } from '@noble/hashes/utils.js';
import { type Address, getU32Encoder, getU64Encoder, type ReadonlyUint8Array } from '@solana/kit';
import { addressBytes, bumpFinder, deriveAddress } from '../../solana/addresses.ts';
import { SQUADS } from './squads-state.ts';

function seedsOf(multisig: Address, ...rest: readonly (string | ReadonlyUint8Array)[]): ReadonlyUint8Array[] {
  return ['multisig', addressBytes(multisig), ...rest].map((it) =>
    typeof it === 'string' ? utf8ToBytes(it) : it,
  );
}

/** What proposal `index` would run, or with `step`, counted from 1, that part of a batch. */
export function proposedAddress(multisig: Address, index: bigint, step?: number): Address {
  const inBatch = step === undefined ? [] : ['batch_transaction', getU32Encoder().encode(step)];
  return deriveAddress(SQUADS, seedsOf(multisig, 'transaction', getU64Encoder().encode(index), ...inBatch))
    .address;
}

const VAULTS = 256;
/** Finding a multisig's vaults takes 4,096 hashes, and one preview asks several times. */
const findersByMultisig = new Map<Address, readonly ReturnType<typeof bumpFinder>[]>();
const MAX_REMEMBERED = 32;

/** A sleeper can propose, approve and run a payment from any of a multisig's vaults, so all of them count. */
export function isVaultOf(multisig: Address, address: Address): boolean {
  const finders =
    findersByMultisig.get(multisig) ??
    Array.from({ length: VAULTS }, (_, vault) =>
      bumpFinder(SQUADS, seedsOf(multisig, 'vault', Uint8Array.of(vault))),
    );
  if (!findersByMultisig.has(multisig) && findersByMultisig.size >= MAX_REMEMBERED) findersByMultisig.clear();
  findersByMultisig.set(multisig, finders);
  return finders.some((find) => find(address) !== null);
}
