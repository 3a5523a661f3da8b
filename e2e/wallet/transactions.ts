import {
  address,
  createSolanaRpc,
  getBase58Encoder,
  getBase64EncodedWireTransaction,
  getTransactionDecoder,
  getTransactionEncoder,
  isSolanaError,
  type KeyPairSigner,
  partiallySignTransaction,
  SOLANA_ERROR__JSON_RPC__SERVER_ERROR_SEND_TRANSACTION_PREFLIGHT_FAILURE,
} from '@solana/kit';
import { editTransaction } from './edit.ts';
import { reportSigned } from './host-link.ts';
import type { Bytes, Reply, Setup, TransactionInput } from './protocol.ts';

export async function signAll(
  inputs: TransactionInput[],
  signerOf: (account: string) => KeyPairSigner,
  { rpcUrl, behaviour }: Setup,
): Promise<TransactionInput[]> {
  const signed = await Promise.all(
    inputs.map(async (input) => {
      const given = getTransactionDecoder().decode(Uint8Array.from(input.transaction));
      const edited = await editTransaction(given, address(input.account), behaviour, createSolanaRpc(rpcUrl));
      const transaction = await partiallySignTransaction([signerOf(input.account).keyPair], edited);
      return { ...input, transaction: [...getTransactionEncoder().encode(transaction)] };
    }),
  );
  await reportSigned(signed.map((each) => each.transaction));
  return signed;
}

async function send(input: TransactionInput, { rpcUrl, behaviour }: Setup): Promise<Reply<Bytes>> {
  const skipPreflight = behaviour.skipPreflight || input.skipPreflight;
  const wire = getBase64EncodedWireTransaction(
    getTransactionDecoder().decode(Uint8Array.from(input.transaction)),
  );
  try {
    const signature = await createSolanaRpc(rpcUrl)
      .sendTransaction(wire, { encoding: 'base64', skipPreflight })
      .send();
    return { result: [...getBase58Encoder().encode(signature)] };
  } catch (error) {
    if (!isSolanaError(error, SOLANA_ERROR__JSON_RPC__SERVER_ERROR_SEND_TRANSACTION_PREFLIGHT_FAILURE)) {
      return { error: { message: String(error) } };
    }
    const logs = error.context.logs ?? [];
    const cause = logs.findLast((line) => line.includes(' failed: ')) ?? String(error.cause);
    return { error: { message: `Transaction simulation failed: ${cause}`, logs } };
  }
}

export async function sendAll(
  signed: TransactionInput[],
  mode: 'parallel' | 'serial',
  setup: Setup,
): Promise<Reply<Bytes>[]> {
  if (mode === 'parallel') return Promise.all(signed.map((input) => send(input, setup)));
  const replies = [];
  for (const input of signed) replies.push(await send(input, setup));
  return replies;
}
