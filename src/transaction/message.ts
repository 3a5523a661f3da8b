import type { Address, ReadonlyUint8Array, V1TransactionConfig } from '@solana/kit';

export type Key = Readonly<{
  address: Address;
  signer: boolean;
  writable: boolean;
  /** Set for a key that comes from a lookup table: which of the message's tables, and where in it. */
  lookup?: Readonly<{ table: number; index: number }>;
}>;

export type Instruction = Readonly<{
  program: Address;
  accounts: readonly Address[];
  data: ReadonlyUint8Array;
}>;

/**
 * A compiled message with addresses in place of indexes. Keys keep the order and roles that the dapp gave
 * them, so writing it back changes nothing but what was edited.
 */
export type Message = Readonly<{
  version: 'legacy' | 0 | 1;
  /** In index order. The first pays the fee. */
  keys: readonly [Key, ...Key[]];
  tables: readonly Address[];
  /** The blockhash, or the value of a durable nonce. */
  lifetime: string;
  instructions: readonly Instruction[];
  /** Empty before version 1. */
  config: V1TransactionConfig;
}>;

/** Bytes that cannot be a valid transaction. The message is a sentence for the user. */
export class InvalidTransaction extends Error {
  override name = 'InvalidTransaction';
}

export function feePayerOf(message: Message): Address {
  return message.keys[0].address;
}

export function signersOf(message: Message): Address[] {
  return message.keys.filter((key) => key.signer).map((key) => key.address);
}

export function writableOf(message: Message): Address[] {
  return message.keys.filter((key) => key.writable).map((key) => key.address);
}

export function hasKey(message: Message, address: Address): boolean {
  return message.keys.some((key) => key.address === address);
}
