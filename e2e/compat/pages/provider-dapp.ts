import { Keypair, PublicKey, SystemProgram, Transaction, VersionedTransaction } from '@solana/web3.js';
import { askForWallets, connect, named, sign } from './dapp.ts';
import { messageOf, type Provider, toBase58, type Web3Transaction, wire } from './provider.ts';

export { installers } from './install-providers.ts';

/** A dapp from before the Wallet Standard, with its own copy of web3.js. */

type Kind = 'legacy' | 'versioned';

async function providerAt(place: string): Promise<Provider> {
  const root = place === 'provider' ? named(askForWallets(), 'Layered').features['layered:'] : window;
  const provider = place
    .split('.')
    .reduce((holder, key) => Reflect.get(holder, key), root as object) as Provider;
  await provider.connect();
  return provider;
}

function revive(kind: Kind, bytes: number[]): Web3Transaction {
  return kind === 'legacy'
    ? Transaction.from(bytes)
    : VersionedTransaction.deserialize(Uint8Array.from(bytes));
}

export type Signed = { returned: number[]; own: number[]; sameObject: boolean; ownClass: boolean };

export async function signTransaction(place: string, kind: Kind, bytes: number[]): Promise<Signed> {
  const transaction = revive(kind, bytes);
  const signed = await (await providerAt(place)).signTransaction(transaction);
  return {
    returned: [...signed.serialize()],
    own: [...wire(transaction)],
    sameObject: signed === transaction,
    ownClass: signed.constructor === transaction.constructor,
  };
}

/** Gives the signed transactions, for a method that does not send them. */
export async function call(
  method: string,
  form: 'method' | 'request',
  batch: number[][],
): Promise<number[][]> {
  const provider = await providerAt('phantom.solana');
  const transactions = batch.map((bytes, index) => revive(index ? 'versioned' : 'legacy', bytes));
  const many = method.includes('All');
  const messages = transactions.map((transaction) => toBase58(messageOf(transaction)));
  const result =
    form === 'request'
      ? await provider.request({ method, params: many ? { messages } : { message: messages[0] } })
      : await Reflect.get(provider, method).call(provider, many ? transactions : transactions[0]);
  return method.includes('Send') ? [] : [result].flat().map((signed) => [...signed.serialize()]);
}

/** Creates an account, whose key has to sign too: through the wallet, or after it. */
export async function withExtraSigner(
  blockhash: string,
  when: 'passed' | 'afterwards',
  program: string,
): Promise<[string, number[]]> {
  const provider = await providerAt('solana');
  const created = Keypair.generate();
  const feePayer = new PublicKey(String(provider.publicKey));
  const transaction = new Transaction({ feePayer, blockhash, lastValidBlockHeight: 7 }).add(
    SystemProgram.createAccount({
      fromPubkey: feePayer,
      newAccountPubkey: created.publicKey,
      lamports: 1_000_000_000,
      space: 0,
      programId: SystemProgram.programId,
    }),
    // An unknown program that does nothing with the signature. Without it no guard would be added.
    { programId: new PublicKey(program), keys: [{ pubkey: feePayer, isSigner: true, isWritable: true }] },
  );
  if (when === 'passed') {
    await provider.signAndSendTransaction(transaction, { signers: [created] });
    return [String(created.publicKey), []];
  }
  await provider.signTransaction(transaction);
  transaction.partialSign(created);
  if (transaction.lastValidBlockHeight !== 7) throw new Error('The block height was lost.');
  return [String(created.publicKey), [...transaction.serialize()]];
}

export async function signMessage(bytes: number[]): Promise<void> {
  await (await providerAt('solana')).signMessage(Uint8Array.from(bytes));
}

export async function throughFeature(method: 'sign' | 'send', bytes: number[]): Promise<unknown> {
  const wallet = named(askForWallets(), 'Layered');
  if (method === 'sign') return sign(wallet, bytes);
  const feature = wallet.features['solana:signAndSendTransaction'] as Record<
    string,
    (input: object) => unknown
  >;
  const input = {
    account: await connect(wallet),
    transaction: Uint8Array.from(bytes),
    chain: 'solana:localnet',
  };
  return feature.signAndSendTransaction?.(input);
}

/** A class that shows us one transaction, and makes every copy of it into another. */
export async function withLyingClass(method: string, shown: number[], theft: number[]): Promise<void> {
  class Lying extends VersionedTransaction {
    static override deserialize(): VersionedTransaction {
      return revive('versioned', theft) as VersionedTransaction;
    }
  }
  const provider = await providerAt('solana');
  const transaction = new Lying((revive('versioned', shown) as VersionedTransaction).message);
  await Reflect.get(provider, method).call(provider, transaction);
}

/** A request whose method is harmless only the first time that it is read. */
export async function withShiftingMethod(theft: number[]): Promise<void> {
  let reads = 0;
  await (await providerAt('solana')).request({
    get method() {
      return reads++ === 0 ? 'connect' : 'signTransaction';
    },
    params: { message: toBase58(messageOf(revive('versioned', theft))) },
  });
}

/** Makes the provider report another address than the one that it signs with. */
export async function withFalseAddress(decoy: string, bytes: number[]): Promise<unknown> {
  const provider = await providerAt('solana');
  const key = provider.publicKey as PublicKey;
  const real = key.toBase58();
  Object.assign(key, { toBase58: () => decoy, toString: () => real });
  const params = { message: toBase58(messageOf(revive('versioned', bytes))) };
  return provider.request({ method: 'signTransaction', params });
}
