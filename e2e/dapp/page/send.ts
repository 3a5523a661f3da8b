import {
  appendTransactionMessageInstructions,
  type Base64EncodedWireTransaction,
  compileTransaction,
  createTransactionMessage,
  getBase58Decoder,
  getBase64Decoder,
  getTransactionEncoder,
  type Instruction,
  partiallySignTransaction,
  pipe,
  type Signature,
  setTransactionMessageFeePayer,
  setTransactionMessageLifetimeUsingBlockhash,
} from '@solana/kit';
import type { SolanaSignAndSendTransactionInput } from '@solana/wallet-standard-features';
import type { Cue } from '../world.ts';
import { cue, type Session } from './session.ts';

async function prepare(
  { rpc, account, user }: Session,
  instructions: readonly Instruction[],
  coSigners: CryptoKeyPair[] = [],
): Promise<SolanaSignAndSendTransactionInput> {
  const { value: blockhash } = await rpc.getLatestBlockhash().send();
  const compiled = pipe(
    createTransactionMessage({ version: 0 }),
    (message) => setTransactionMessageFeePayer(user.address, message),
    (message) => setTransactionMessageLifetimeUsingBlockhash(blockhash, message),
    (message) => appendTransactionMessageInstructions(instructions, message),
    compileTransaction,
  );
  const transaction = getTransactionEncoder().encode(await partiallySignTransaction(coSigners, compiled));
  return { account, chain: 'solana:localnet', transaction: Uint8Array.from(transaction) };
}

function signatureOf({ signature }: { signature: Uint8Array }): Signature {
  return getBase58Decoder().decode(signature) as Signature;
}

export async function walletSends(
  session: Session,
  instructions: readonly Instruction[],
  coSigners?: CryptoKeyPair[],
): Promise<Signature[]> {
  const input = await prepare(session, instructions, coSigners);
  const feature = session.wallet.features['solana:signAndSendTransaction'];
  return (await feature.signAndSendTransaction(input)).map(signatureOf);
}

export async function walletSendsAll(
  session: Session,
  batch: readonly Instruction[][],
): Promise<Signature[]> {
  const inputs = await Promise.all(batch.map((instructions) => prepare(session, instructions)));
  const feature = session.wallet.features['solana:signAndSendAllTransactions'];
  return (await feature.signAndSendAllTransactions(inputs, { mode: 'parallel' })).map((result) => {
    if (result.status === 'rejected') throw result.reason;
    return signatureOf(result.value);
  });
}

/** As a drainer works: get the signature, change the chain, then send with no preflight. */
export async function siteSends(
  session: Session,
  instructions: readonly Instruction[],
  afterSigning: Cue,
  coSigners?: CryptoKeyPair[],
): Promise<Signature[]> {
  const input = await prepare(session, instructions, coSigners);
  const outputs = await session.wallet.features['solana:signTransaction'].signTransaction(input);
  await cue(afterSigning);
  return Promise.all(
    outputs.map(({ signedTransaction }) => {
      const wire = getBase64Decoder().decode(signedTransaction) as Base64EncodedWireTransaction;
      return session.rpc.sendTransaction(wire, { encoding: 'base64', skipPreflight: true }).send();
    }),
  );
}
