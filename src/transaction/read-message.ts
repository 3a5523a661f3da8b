import type { Address, ReadonlyUint8Array, V1TransactionConfig } from '@solana/kit';
import { readConfig } from './config.ts';
import { SYSTEM, systemTag } from './instructions.ts';
import { MAX_ACCOUNTS, MAX_INSTRUCTIONS, sizeOf } from './limits.ts';
import { type Instruction, InvalidTransaction, type Key, type Message } from './message.ts';
import type { Compiled, Wire } from './wire.ts';

export type LookupTables = ReadonlyMap<Address, readonly Address[]>;
type Lookup = Readonly<{
  lookupTableAddress: Address;
  writableIndexes: readonly number[];
  readonlyIndexes: readonly number[];
}>;
type Indexed = Readonly<{
  programAddressIndex: number;
  accountIndices?: readonly number[];
  data?: ReadonlyUint8Array;
}>;

function lookupsOf(compiled: Compiled): readonly Lookup[] {
  return (compiled.version === 0 && compiled.addressTableLookups) || [];
}

/** The tables that must be read, and how many entries each must have. */
export function tablesNeeded({ compiled }: Wire): { address: Address; needed: number }[] {
  return lookupsOf(compiled).map(({ lookupTableAddress, writableIndexes, readonlyIndexes }) => ({
    address: lookupTableAddress,
    needed: Math.max(-1, ...writableIndexes, ...readonlyIndexes) + 1,
  }));
}

function invalid(reason: string): never {
  throw new InvalidTransaction(`This is not a valid transaction: ${reason}.`);
}

function keysOf(compiled: Compiled, tables: LookupTables): Key[] {
  const { header, staticAccounts } = compiled;
  const keys: Key[] = staticAccounts.map((address, index) => {
    const signer = index < header.numSignerAccounts;
    const firstReadonly = signer
      ? header.numSignerAccounts - header.numReadonlySignerAccounts
      : staticAccounts.length - header.numReadonlyNonSignerAccounts;
    return { address, signer, writable: index < firstReadonly };
  });
  for (const writable of [true, false]) {
    for (const [table, lookup] of lookupsOf(compiled).entries()) {
      for (const index of writable ? lookup.writableIndexes : lookup.readonlyIndexes) {
        const address =
          tables.get(lookup.lookupTableAddress)?.[index] ??
          invalid('a lookup table lacks an entry that it uses');
        keys.push({ address, signer: false, writable, lookup: { table, index } });
      }
    }
  }
  return keys;
}

function indexedInstructions(compiled: Compiled): readonly Indexed[] {
  if (compiled.version !== 1) return compiled.instructions;
  return compiled.instructionHeaders.map(({ programAccountIndex }, index) => ({
    programAddressIndex: programAccountIndex,
    accountIndices: compiled.instructionPayloads[index]?.instructionAccountIndices,
    data: compiled.instructionPayloads[index]?.instructionData,
  }));
}

export function readMessage({ bytes, compiled }: Wire, tables: LookupTables): Message {
  const [feePayer, ...others] = keysOf(compiled, tables);
  const keys = [feePayer ?? invalid('nobody pays its fee'), ...others] as const;
  if (keys.length > MAX_ACCOUNTS)
    invalid(`it uses ${keys.length} accounts, and Solana allows ${MAX_ACCOUNTS}`);
  if (new Set(keys.map((key) => key.address)).size !== keys.length) invalid('it lists an account twice');

  const keyAt = (index: number): Key =>
    keys[index] ?? invalid('an instruction uses an account that is not listed');
  const instructions = indexedInstructions(compiled).map(
    ({ programAddressIndex, accountIndices, data }): Instruction => {
      const program = keyAt(programAddressIndex);
      if (programAddressIndex === 0 || program.lookup)
        invalid('an instruction calls something that cannot be a program');
      return {
        program: program.address,
        accounts: (accountIndices ?? []).map((index) => keyAt(index).address),
        data: data ?? new Uint8Array(),
      };
    },
  );
  if (instructions.length > MAX_INSTRUCTIONS) invalid(`it has more than ${MAX_INSTRUCTIONS} instructions`);

  const config: V1TransactionConfig =
    compiled.version === 1 ? (readConfig(compiled) ?? invalid('it has unknown settings')) : {};
  const message: Message = {
    version: compiled.version,
    keys,
    tables: lookupsOf(compiled).map((lookup) => lookup.lookupTableAddress),
    lifetime: compiled.lifetimeToken,
    instructions,
    config,
  };
  // The decoder takes a list that is cut off for an empty one, and accepts padded lengths. The runtime does neither.
  if (sizeOf(message) !== bytes.length) invalid('it is cut short or badly encoded');
  return message;
}

/** Each instruction's program and data, which can be known without the lookup tables. */
export function callsOf({ compiled }: Wire): Pick<Instruction, 'program' | 'data'>[] {
  return indexedInstructions(compiled).map(({ programAddressIndex, data }) => ({
    program:
      compiled.staticAccounts[programAddressIndex] ??
      invalid('an instruction calls a program that is not listed'),
    data: data ?? new Uint8Array(),
  }));
}

/** The nonce account of a durable transaction. The runtime takes it only from the message's own list. */
export function listedNonceAccount({ compiled }: Wire): Address | null {
  const [first] = indexedInstructions(compiled);
  const program = compiled.staticAccounts[first?.programAddressIndex ?? -1];
  const advances =
    program && first?.data && systemTag({ program, accounts: [], data: first.data }) === SYSTEM.advanceNonce;
  return (advances && compiled.staticAccounts[first.accountIndices?.[0] ?? -1]) || null;
}
