import {
  type AccountMeta,
  type Address,
  decompileTransactionMessage,
  getAccountMetasFromCompiledTransactionMessage,
  getCompiledTransactionMessageDecoder,
  getTransactionDecoder,
  type Instruction,
  type ReadonlyUint8Array,
  type TransactionVersion,
} from '@solana/kit';

// A transaction as kit reads it, so that our own decoder is never the judge of our edits.

export type Tables = Record<Address, Address[]>;
export type KitInstruction = { programAddress: Address; accounts: AccountMeta[]; data: Uint8Array };
export type KitView = {
  version: TransactionVersion;
  lifetime: string;
  keys: AccountMeta[];
  instructions: KitInstruction[];
};
type Compiled = Parameters<typeof decompileTransactionMessage>[0];
type Lookup = {
  lookupTableAddress: Address;
  writableIndexes: readonly number[];
  readonlyIndexes: readonly number[];
};

const transactionDecoder = getTransactionDecoder();
const messageDecoder = getCompiledTransactionMessageDecoder();

export function compiledOf(wire: ReadonlyUint8Array): Compiled {
  return messageDecoder.decode(transactionDecoder.decode(wire).messageBytes);
}

export function lookupsOf(compiled: Compiled): readonly Lookup[] {
  return (compiled.version === 0 && compiled.addressTableLookups) || [];
}

export function kitView(wire: ReadonlyUint8Array, tables: Tables): KitView {
  const compiled = compiledOf(wire);
  const loaded = (role: 'writableIndexes' | 'readonlyIndexes'): Address[] =>
    lookupsOf(compiled).flatMap((it) =>
      it[role].map((index) => tables[it.lookupTableAddress]?.[index] as Address),
    );
  const keys = getAccountMetasFromCompiledTransactionMessage(compiled, {
    writable: loaded('writableIndexes'),
    readonly: loaded('readonlyIndexes'),
  }).map(({ address, role }) => ({ address, role }));
  const { instructions }: { instructions: readonly Instruction[] } = decompileTransactionMessage(compiled, {
    addressesByLookupTableAddress: tables,
  });
  return {
    version: compiled.version,
    lifetime: compiled.lifetimeToken,
    keys,
    instructions: instructions.map(({ programAddress, accounts = [], data = [] }) => ({
      programAddress,
      accounts: accounts.map(({ address, role }) => ({ address, role })),
      data: Uint8Array.from(data),
    })),
  };
}
