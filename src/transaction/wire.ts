import {
  type Address,
  type CompiledTransactionMessage,
  type CompiledTransactionMessageWithLifetime,
  getCompiledTransactionMessageDecoder,
  getPublicKeyFromAddress,
  type SignatureBytes,
  verifySignature,
} from '@solana/kit';
import { MAX_SIGNERS, maxSizeOf } from './limits.ts';
import { InvalidTransaction } from './message.ts';

export type Compiled = CompiledTransactionMessage & CompiledTransactionMessageWithLifetime;

/** A transaction as it travels, before its lookup tables are read. */
export type Wire = Readonly<{
  bytes: Uint8Array;
  messageBytes: Uint8Array;
  compiled: Compiled;
  signatures: readonly Uint8Array[];
}>;

export const SIGNATURE_BYTES = 64;
const VERSION_1 = 0x81;
const messageDecoder = getCompiledTransactionMessageDecoder();

/** Version 1 puts the signatures last, and the others first, behind their count. */
function split(bytes: Uint8Array): { messageBytes: Uint8Array; signatures: Uint8Array[] } {
  const isV1 = bytes[0] === VERSION_1;
  const count = bytes[isV1 ? 1 : 0] ?? 0;
  const length = count * SIGNATURE_BYTES;
  if (count === 0 || length + 2 > bytes.length)
    throw new InvalidTransaction('These bytes are not a Solana transaction.');
  const start = isV1 ? bytes.length - length : 1;
  return {
    messageBytes: isV1 ? bytes.subarray(0, start) : bytes.subarray(1 + length),
    signatures: Array.from({ length: count }, (_, slot) =>
      bytes.subarray(start + slot * SIGNATURE_BYTES, start + (slot + 1) * SIGNATURE_BYTES),
    ),
  };
}

function decodeMessage(messageBytes: Uint8Array): Compiled | null {
  try {
    const [compiled, end] = messageDecoder.read(messageBytes, 0);
    return end === messageBytes.length ? compiled : null;
  } catch {
    return null;
  }
}

function hasValidHeader({ header, staticAccounts }: Compiled): boolean {
  return (
    header.numReadonlySignerAccounts < header.numSignerAccounts &&
    header.numSignerAccounts + header.numReadonlyNonSignerAccounts <= staticAccounts.length
  );
}

export function decodeWire(bytes: Uint8Array): Wire {
  const maxSize = maxSizeOf(bytes[0] === VERSION_1 ? 1 : 0);
  if (bytes.length > maxSize) {
    throw new InvalidTransaction(
      `This transaction is too large: ${bytes.length} bytes, and Solana allows ${maxSize}.`,
    );
  }
  const { messageBytes, signatures } = split(bytes);
  const compiled = decodeMessage(messageBytes);
  if (!compiled || (compiled.version === 1) !== (bytes[0] === VERSION_1)) {
    throw new InvalidTransaction('These bytes are not a Solana transaction, or it is cut short.');
  }
  if (!hasValidHeader(compiled) || compiled.header.numSignerAccounts !== signatures.length) {
    throw new InvalidTransaction('These bytes are not a valid transaction: its signers do not add up.');
  }
  if (signatures.length > MAX_SIGNERS) {
    throw new InvalidTransaction(
      `This transaction has ${signatures.length} signers, and Solana allows ${MAX_SIGNERS}.`,
    );
  }
  return { bytes, messageBytes, compiled, signatures };
}

/** Whether a signature over these bytes could be used as a transaction's. */
export function isTransactionMessage(bytes: Uint8Array): boolean {
  const compiled = bytes.length <= maxSizeOf(1) ? decodeMessage(bytes) : null;
  return compiled !== null && hasValidHeader(compiled);
}

function isEmpty(signature: Uint8Array): boolean {
  return signature.every((byte) => byte === 0);
}

/** Who has really signed. Junk in a slot is no signature, and so no reason to leave the message unedited. */
export async function verifiedSigners({ compiled, messageBytes, signatures }: Wire): Promise<Address[]> {
  const verified: Address[] = [];
  for (const [slot, signature] of signatures.entries()) {
    const signer = compiled.staticAccounts[slot];
    if (!signer || isEmpty(signature)) continue;
    // Some browsers refuse to import a key that is not on the curve; nobody can sign for one.
    const key = await getPublicKeyFromAddress(signer).catch(() => null);
    if (key && (await verifySignature(key, signature.slice() as SignatureBytes, messageBytes.slice()))) {
      verified.push(signer);
    }
  }
  return verified;
}
