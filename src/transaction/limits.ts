import { LEGACY_TRANSACTION_SIZE_LIMIT, V1_TRANSACTION_SIZE_LIMIT } from '@solana/kit';
import { type Message, signersOf } from './message.ts';

// The runtime's limits on one transaction.
export const MAX_ACCOUNTS = 64;
/** Inner instructions count too. */
export const MAX_INSTRUCTIONS = 64;
export const MAX_SIGNERS = 12;
const MAX_ACCOUNTS_PER_INSTRUCTION = 255;
export const MAX_UNITS = 1_400_000;
/** What each instruction brings where no limit is stated. */
export const UNITS_PER_INSTRUCTION = 200_000;
export const MAX_LOADED_BYTES = 64 * 1024 * 1024;

export function maxSizeOf(version: Message['version']): number {
  return version === 1 ? V1_TRANSACTION_SIZE_LIMIT : LEGACY_TRANSACTION_SIZE_LIMIT;
}

function lengthPrefixed(length: number): number {
  return length + (length < 0x80 ? 1 : length < 0x4000 ? 2 : 3);
}

/** The length of the signed transaction, without the cost of encoding it. */
export function sizeOf({ version, keys, instructions, config }: Message): number {
  let size = 3 + 32;
  const tables = new Set<number>();
  for (const key of keys) {
    size += (key.signer ? 64 : 0) + (key.lookup ? 1 : 32);
    if (key.lookup) tables.add(key.lookup.table);
  }
  if (version === 1) {
    for (const value of Object.values(config))
      size += typeof value === 'bigint' ? 8 : value === undefined ? 0 : 4;
    for (const { accounts, data } of instructions) size += 4 + accounts.length + data.length;
    // The version, the config mask, and the counts of instructions and keys.
    return size + 1 + 4 + 2;
  }
  for (const { accounts, data } of instructions) {
    size += 1 + lengthPrefixed(accounts.length) + lengthPrefixed(data.length);
  }
  // The counts of signatures, keys and instructions; in version 0 also the version and the tables.
  return size + 3 + (version === 0 ? 2 + 34 * tables.size : 0);
}

/** How many more bytes the message could take; negative when it breaks any limit. */
export function roomIn(message: Message, innerInstructions = 0): number {
  if (message.keys.length > MAX_ACCOUNTS) return -1;
  if (message.instructions.length + innerInstructions > MAX_INSTRUCTIONS) return -1;
  // Older versions have no room for more signers, and can state a longer list of accounts.
  if (message.version === 1) {
    if (signersOf(message).length > MAX_SIGNERS) return -1;
    if (message.instructions.some(({ accounts }) => accounts.length > MAX_ACCOUNTS_PER_INSTRUCTION))
      return -1;
  }
  return maxSizeOf(message.version) - sizeOf(message);
}
