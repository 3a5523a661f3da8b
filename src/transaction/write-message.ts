import { type Address, getCompiledTransactionMessageEncoder, type ReadonlyUint8Array } from '@solana/kit';
import { writeConfig } from './config.ts';
import type { Key, Message } from './message.ts';
import { type Compiled, decodeWire, SIGNATURE_BYTES } from './wire.ts';

const messageEncoder = getCompiledTransactionMessageEncoder();

function compile({ version, keys, tables, lifetime, instructions, config }: Message): Compiled {
  const indexes = new Map(keys.map((key, index) => [key.address, index]));
  const indexOf = (address: Address): number => {
    const index = indexes.get(address);
    if (index === undefined)
      throw new Error(`An instruction uses ${address}, which the message does not list.`);
    return index;
  };
  const listed = keys.filter((key) => !key.lookup);
  const count = (test: (key: Key) => boolean): number => listed.filter(test).length;
  const common = {
    header: {
      numSignerAccounts: count((key) => key.signer),
      numReadonlySignerAccounts: count((key) => key.signer && !key.writable),
      numReadonlyNonSignerAccounts: count((key) => !key.signer && !key.writable),
    },
    staticAccounts: listed.map((key) => key.address),
    lifetimeToken: lifetime,
  };
  if (version === 1) {
    return {
      ...common,
      ...writeConfig(config),
      version,
      numInstructions: instructions.length,
      numStaticAccounts: listed.length,
      instructionHeaders: instructions.map(({ program, accounts, data }) => ({
        programAccountIndex: indexOf(program),
        numInstructionAccounts: accounts.length,
        numInstructionDataBytes: data.length,
      })),
      instructionPayloads: instructions.map(({ accounts, data }) => ({
        instructionAccountIndices: accounts.map(indexOf),
        instructionData: data,
      })),
    };
  }
  const indexed = instructions.map(({ program, accounts, data }) => ({
    programAddressIndex: indexOf(program),
    accountIndices: accounts.map(indexOf),
    data,
  }));
  if (version === 'legacy') return { ...common, version, instructions: indexed };

  const entries = (table: number, writable: boolean): number[] =>
    keys.flatMap(({ lookup, ...key }) =>
      lookup?.table === table && key.writable === writable ? [lookup.index] : [],
    );
  const addressTableLookups = tables
    .map((lookupTableAddress, table) => ({
      lookupTableAddress,
      writableIndexes: entries(table, true),
      readonlyIndexes: entries(table, false),
    }))
    .filter((lookup) => lookup.writableIndexes.length + lookup.readonlyIndexes.length > 0);
  return { ...common, version, instructions: indexed, addressTableLookups };
}

/** The transaction with every signature slot empty. */
export function writeUnsigned(message: Message): Uint8Array {
  const compiled = compile(message);
  const messageBytes = messageEncoder.encode(compiled);
  const signers = compiled.header.numSignerAccounts;
  const signatureBytes = signers * SIGNATURE_BYTES;
  const start = message.version === 1 ? 0 : 1 + signatureBytes;
  const bytes = new Uint8Array(messageBytes.length + (start || signatureBytes));
  bytes[0] = signers;
  bytes.set(messageBytes, start);
  return bytes;
}

/** The unsigned transaction with other data, of the same length, in one instruction. It needs no lookup table. */
export function withDataReplaced(bytes: Uint8Array, index: number, data: ReadonlyUint8Array): Uint8Array {
  const copy = bytes.slice();
  const { compiled, messageBytes } = decodeWire(copy);
  const at = <Item>(items: readonly Item[], change: Partial<Item>): Item[] =>
    items.map((item, position) => (position === index ? { ...item, ...change } : item));
  const edited =
    compiled.version === 1
      ? { ...compiled, instructionPayloads: at(compiled.instructionPayloads, { instructionData: data }) }
      : { ...compiled, instructions: at(compiled.instructions, { data }) };
  messageBytes.set(messageEncoder.encode(edited));
  return copy;
}
