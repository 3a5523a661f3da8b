import { type Connection, PublicKey, type Signer, Transaction, VersionedTransaction } from '@solana/web3.js';
import { toBase58, type Web3Transaction, wire } from '../pages/provider.ts';
import { connection, firstAddress, signOne, signText } from './background.ts';
import { registerFront, web3Calls } from './front.ts';

/** It connects by itself, fills in what a legacy transaction lacks, and answers with new objects. */
class Provider {
  readonly #connection = connection();
  #publicKey: PublicKey | null = null;

  get publicKey(): PublicKey | null {
    return this.#publicKey;
  }

  get connection(): Connection {
    return this.#connection;
  }

  async connect(): Promise<{ publicKey: PublicKey }> {
    this.#publicKey ??= new PublicKey(await firstAddress());
    return { publicKey: this.#publicKey };
  }

  async #sign(
    transaction: Web3Transaction,
    signers: Signer[] = [],
    key?: PublicKey,
  ): Promise<Web3Transaction> {
    const publicKey = key ?? (await this.connect()).publicKey;
    if ('version' in transaction) {
      transaction.sign(signers);
    } else {
      for (const signer of signers) transaction.partialSign(signer);
      transaction.feePayer ??= publicKey;
      transaction.recentBlockhash ??= (await this.#connection.getLatestBlockhash()).blockhash;
    }
    const bytes = wire(transaction);
    const request = {
      name: 'SECURE_SVM_SIGN_TX',
      request: { publicKey: String(publicKey), tx: toBase58(bytes) },
    };
    postMessage({ type: 'channel-secure-background-request', detail: { params: [request] } }, '*');
    const signed = await signOne(publicKey.toBase58(), bytes);
    return 'version' in transaction ? VersionedTransaction.deserialize(signed) : Transaction.from(signed);
  }

  async #send(transaction: Web3Transaction, signers?: Signer[], options?: object): Promise<string> {
    return this.#connection.sendRawTransaction((await this.#sign(transaction, signers)).serialize(), options);
  }

  signTransaction(transaction: Web3Transaction, publicKey?: PublicKey): Promise<Web3Transaction> {
    return this.#sign(transaction, [], publicKey);
  }

  signAllTransactions(transactions: Web3Transaction[]): Promise<Web3Transaction[]> {
    return Promise.all(transactions.map((transaction) => this.#sign(transaction)));
  }

  send(transaction: Web3Transaction, signers?: Signer[], options?: object): Promise<string> {
    return this.#send(transaction, signers, options);
  }

  async sendAndConfirm(
    transaction: Web3Transaction,
    signers?: Signer[],
    options?: object,
  ): Promise<{ signature: string }> {
    return { signature: await this.#send(transaction, signers, options) };
  }

  signAndSendTransaction(transaction: Web3Transaction, options?: object): Promise<{ signature: string }> {
    return this.sendAndConfirm(transaction, [], options);
  }

  async signMessage(message: Uint8Array): Promise<{ signature: Uint8Array }> {
    return { signature: await signText(String((await this.connect()).publicKey), message) };
  }
}

/** A stand-in for Backpack. */
export function installBackpack(): void {
  const backpack = new Provider();
  Object.defineProperty(window, 'backpack', { value: Object.freeze(backpack) });
  registerFront('Backpack', web3Calls(backpack), { 'backpack:': { backpack } });
}
