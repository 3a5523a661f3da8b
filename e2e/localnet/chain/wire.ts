import { createHash, createPublicKey, verify } from 'node:crypto';
import {
  type Address,
  type CompiledTransactionMessage,
  type CompiledTransactionMessageWithLifetime,
  getAddressEncoder,
  getBase58Decoder,
  getCompiledTransactionMessageDecoder,
  getTransactionDecoder,
  type ReadonlyUint8Array,
  type Signature,
  type Transaction,
} from '@solana/kit';
import { asBuffer } from './accounts.ts';
import { InvalidTransaction } from './transaction-error.ts';

export type Message = CompiledTransactionMessage & CompiledTransactionMessageWithLifetime;

export type WireInstruction = { programIndex: number; accounts: readonly number[]; data: Buffer };

export type WireTransaction = {
  bytes: ReadonlyUint8Array;
  transaction: Transaction;
  message: Message;
  /** The runtime tells repeats apart by message, so an unsigned copy of a landed one counts as landed. */
  messageHash: string;
  instructions: WireInstruction[];
  signature: Signature;
  signatures: Signature[];
};

const TRANSACTION_DECODER = getTransactionDecoder();
const MESSAGE_DECODER = getCompiledTransactionMessageDecoder();
const NO_BYTES = new Uint8Array();
const NO_SIGNATURE = new Uint8Array(64);

export function instructionsOf(message: Message): WireInstruction[] {
  if (message.version === 1) {
    return message.instructionHeaders.map((header, index) => ({
      programIndex: header.programAccountIndex,
      accounts: message.instructionPayloads[index]?.instructionAccountIndices ?? [],
      data: asBuffer(message.instructionPayloads[index]?.instructionData ?? NO_BYTES),
    }));
  }
  return message.instructions.map((instruction) => ({
    programIndex: instruction.programAddressIndex,
    accounts: instruction.accountIndices ?? [],
    data: asBuffer(instruction.data ?? NO_BYTES),
  }));
}

export function lookupsOf(message: Message): {
  lookupTableAddress: Address;
  writableIndexes: readonly number[];
  readonlyIndexes: readonly number[];
}[] {
  return message.version === 0 ? (message.addressTableLookups ?? []) : [];
}

function isWellFormed(message: Message, instructions: WireInstruction[]): boolean {
  const { header, staticAccounts } = message;
  const loaded = lookupsOf(message).map((each) => each.writableIndexes.length + each.readonlyIndexes.length);
  const total = loaded.reduce((sum, count) => sum + count, staticAccounts.length);
  return (
    header.numReadonlySignerAccounts < header.numSignerAccounts &&
    header.numSignerAccounts + header.numReadonlyNonSignerAccounts <= staticAccounts.length &&
    !loaded.includes(0) &&
    total <= 256 &&
    instructions.every(
      ({ programIndex, accounts }) =>
        programIndex > 0 && programIndex < staticAccounts.length && accounts.every((index) => index < total),
    )
  );
}

export function decodeWire(bytes: ReadonlyUint8Array): WireTransaction {
  const transaction = TRANSACTION_DECODER.decode(bytes);
  const message = MESSAGE_DECODER.decode(transaction.messageBytes);
  const instructions = instructionsOf(message);
  const signatures = Object.values(transaction.signatures).map(
    (signature) => getBase58Decoder().decode(signature ?? NO_SIGNATURE) as Signature,
  );
  const [signature] = signatures;
  if (!signature || !isWellFormed(message, instructions)) throw new InvalidTransaction('SanitizeFailure');
  const messageHash = createHash('sha256').update(asBuffer(transaction.messageBytes)).digest('hex');
  return { bytes, transaction, message, messageHash, instructions, signature, signatures };
}

export function hasValidSignatures({ transaction }: WireTransaction): boolean {
  return Object.entries(transaction.signatures).every(([signer, signature]) => {
    const x = asBuffer(getAddressEncoder().encode(signer as Address)).toString('base64url');
    const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
    return signature !== null && verify(null, asBuffer(transaction.messageBytes), key, signature);
  });
}
