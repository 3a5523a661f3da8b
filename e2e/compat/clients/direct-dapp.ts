import { Keypair, PublicKey, SystemProgram, Transaction, VersionedTransaction } from '@solana/web3.js';

/** A dapp that calls what only one wallet has. */

type Methods = Record<string, (...args: unknown[]) => Promise<unknown>>;

function at(path: string): Methods {
  return path.split('.').reduce((holder, key) => Reflect.get(holder, key), window as object) as Methods;
}

export const request = (path: string, ...args: unknown[]): unknown => at(path).request?.(...args);

/** With no fee payer and no blockhash, to a wallet that is not connected. */
export function sendDraft(method: string, bytes: number[]): unknown {
  return at('backpack')[method]?.(new Transaction().add(...Transaction.from(bytes).instructions));
}

/** Gives the address of a new account, whose key the wallet is given to sign with. */
export async function sendWithSigner(bytes: number[]): Promise<string> {
  const transaction = Transaction.from(bytes);
  const created = Keypair.generate();
  const draft = new Transaction({
    feePayer: transaction.feePayer,
    recentBlockhash: transaction.recentBlockhash,
  }).add(
    ...transaction.instructions,
    SystemProgram.createAccount({
      fromPubkey: new PublicKey(String(transaction.feePayer)),
      newAccountPubkey: created.publicKey,
      lamports: 1_000_000,
      space: 0,
      programId: SystemProgram.programId,
    }),
  );
  await at('backpack').send?.(draft, [created]);
  return String(created.publicKey);
}

export async function signRawMulti(batch: number[][]): Promise<number[][]> {
  const trust = at('trustwallet.solana');
  await trust.connect?.();
  const transactions = batch.map((bytes) => VersionedTransaction.deserialize(Uint8Array.from(bytes)));
  const signed = (await trust.signRawTransactionMulti?.(transactions)) as VersionedTransaction[];
  return signed.map((transaction) => [...transaction.serialize()]);
}
