import {
  type Address,
  getBase58Decoder,
  getPublicKeyFromAddress,
  type Signature,
  type SignatureBytes,
  verifySignature,
} from '@solana/kit';
import { decodeWire, SIGNATURE_BYTES } from '../../transaction/wire.ts';
import type { WalletWord } from './flight.ts';

/**
 * A dapp can put another transaction's id in the fee payer's slot, so that this one seems to have landed.
 * The id is therefore kept only where it is the fee payer's signature of this very message.
 */
export async function signedWord(bytes: Uint8Array, reported?: Uint8Array): Promise<WalletWord> {
  try {
    const { messageBytes, signatures, compiled } = decodeWire(bytes);
    const given = (reported ?? signatures[0])?.slice() as SignatureBytes;
    const key = await getPublicKeyFromAddress(compiled.staticAccounts[0] as Address);
    const signature = (await verifySignature(key, given, messageBytes.slice())) ? idOf(given) : null;
    return { state: 'signed', bytes, lifetime: compiled.lifetimeToken, signature };
  } catch {
    return { state: 'disowned' };
  }
}

/** `handed` is what the wallet was given, and `signature` what it says that it sent. */
export async function sentWord(handed: Uint8Array, signature: Uint8Array): Promise<WalletWord> {
  if (signature.length !== SIGNATURE_BYTES) return { state: 'asked' };
  const word = await signedWord(handed, signature);
  return word.state === 'signed' && word.signature
    ? word
    : { state: 'sent-changed', signature: idOf(signature) };
}

function idOf(signature: Uint8Array): Signature {
  return getBase58Decoder().decode(signature) as Signature;
}
