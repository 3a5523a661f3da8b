import {
  type Address,
  address,
  getAccountMetasFromCompiledTransactionMessage,
  getAddressDecoder,
  isSignerRole,
  isWritableRole,
} from '@solana/kit';
import type { LiteSVM } from 'litesvm';
import { asBuffer, readAccount } from './accounts.ts';
import { InvalidTransaction } from './transaction-error.ts';
import { lookupsOf, type Message } from './wire.ts';

export const LOOKUP_TABLE_PROGRAM_ADDRESS = address('AddressLookupTab1e1111111111111111111111111');
export const LOOKUP_TABLE_HEADER_BYTES = 56;
/** A deactivated table stays usable while its slot is among the 512 in the SlotHashes sysvar. */
const DEACTIVATION_SLOTS = 512n;

export type LoadedAddresses = { writable: Address[]; readonly: Address[] };
export type AccountKey = { address: Address; signer: boolean; writable: boolean };

function readLookupTable(svm: LiteSVM, table: Address): (index: number) => Address {
  const account = readAccount(svm, table);
  if (!account) throw new InvalidTransaction('AddressLookupTableNotFound');
  if (account.programAddress !== LOOKUP_TABLE_PROGRAM_ADDRESS) {
    throw new InvalidTransaction('InvalidAddressLookupTableOwner');
  }
  const data = asBuffer(account.data);
  const count = (data.length - LOOKUP_TABLE_HEADER_BYTES) / 32;
  if (count < 0 || !Number.isInteger(count) || data.readUInt32LE(0) !== 1) {
    throw new InvalidTransaction('InvalidAddressLookupTableData');
  }
  const { slot } = svm.getClock();
  if (data.readBigUInt64LE(4) + DEACTIVATION_SLOTS < slot) {
    throw new InvalidTransaction('AddressLookupTableNotFound');
  }
  // Addresses added in this very slot cannot be used yet.
  const usable = slot > data.readBigUInt64LE(12) ? count : data.readUInt8(20);
  return (index) => {
    if (index >= usable) throw new InvalidTransaction('InvalidAddressLookupTableIndex');
    const start = LOOKUP_TABLE_HEADER_BYTES + index * 32;
    return getAddressDecoder().decode(data.subarray(start, start + 32));
  };
}

export function resolveKeys(svm: LiteSVM, message: Message): { keys: AccountKey[]; loaded: LoadedAddresses } {
  const loaded: LoadedAddresses = { writable: [], readonly: [] };
  for (const lookup of lookupsOf(message)) {
    const addressAt = readLookupTable(svm, lookup.lookupTableAddress);
    loaded.writable.push(...lookup.writableIndexes.map(addressAt));
    loaded.readonly.push(...lookup.readonlyIndexes.map(addressAt));
  }
  const keys = getAccountMetasFromCompiledTransactionMessage(message, loaded).map((meta) => ({
    address: meta.address,
    signer: isSignerRole(meta.role),
    writable: isWritableRole(meta.role),
  }));
  return { keys, loaded };
}
