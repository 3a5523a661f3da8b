import { getBase58Decoder, getBase58Encoder } from '@solana/kit';
import {
  PublicKey,
  type Signer,
  type Transaction,
  VersionedMessage,
  VersionedTransaction,
} from '@solana/web3.js';
import { ask } from '../../wallet/ask.ts';
import { Core, sendBytes, signBytes } from './parts.ts';

export type Web3Transaction = Transaction | VersionedTransaction;
export type Request = { method: string; params?: { message?: unknown; messages?: string[] } };

export const toBase58 = (bytes: Uint8Array): string => getBase58Decoder().decode(bytes);

export function wire(transaction: Web3Transaction): Uint8Array {
  return transaction.serialize({ requireAllSignatures: false, verifySignatures: false });
}

export function messageOf(transaction: Web3Transaction): Uint8Array {
  return 'version' in transaction ? transaction.message.serialize() : transaction.serializeMessage();
}

function fromMessage(text: unknown): Uint8Array {
  const message = VersionedMessage.deserialize(Uint8Array.from(getBase58Encoder().encode(String(text))));
  return new VersionedTransaction(message).serialize();
}

/** A provider as wallets inject them. It signs in place, and its methods call one another. */
export class Provider {
  readonly core = new Core();
  #publicKey: PublicKey | null = null;

  get publicKey(): PublicKey | null {
    return this.#publicKey;
  }

  async connect(): Promise<void> {
    const { accounts } = await this.core.connect();
    this.#publicKey = new PublicKey(accounts[0]?.address ?? '');
  }

  async signTransaction<T extends Web3Transaction>(transaction: T): Promise<T> {
    return (await this.signAllTransactions([transaction]))[0] as T;
  }

  async signAllTransactions<T extends Web3Transaction>(transactions: T[]): Promise<T[]> {
    const messages = transactions.map((transaction) => toBase58(messageOf(transaction)));
    const signed = (await this.request({
      method: 'signAllTransactions',
      params: { messages },
    })) as VersionedTransaction[];
    const key = this.#publicKey as PublicKey;
    signed.forEach(({ message, signatures }, index) => {
      const slot = message.staticAccountKeys.findIndex((each) => each.equals(key));
      transactions[index]?.addSignature(key, signatures[slot] as Buffer);
    });
    return transactions;
  }

  async signAndSendTransaction(
    transaction: Web3Transaction,
    { signers = [] }: { signers?: Signer[] } = {},
  ): Promise<{ signature: string }> {
    if ('version' in transaction) transaction.sign(signers);
    else if (signers.length > 0) transaction.partialSign(...signers);
    return { signature: (await this.#send([wire(transaction)]))[0] as string };
  }

  async signAndSendAllTransactions(transactions: Web3Transaction[]): Promise<{ signatures: string[] }> {
    return { signatures: await this.#send(transactions.map(wire)) };
  }

  async signMessage(message: Uint8Array): Promise<unknown> {
    return this.request({ method: 'signMessage', params: { message } });
  }

  async request({ method, params: { message, messages = [] } = {} }: Request): Promise<unknown> {
    const account = String(this.#publicKey);
    const sign = async (texts: unknown[]): Promise<VersionedTransaction[]> =>
      (await signBytes(account, texts.map(fromMessage))).map((bytes) =>
        VersionedTransaction.deserialize(bytes),
      );
    switch (method) {
      case 'connect':
        return this.connect();
      case 'signTransaction':
        return (await sign([message]))[0];
      case 'signAllTransactions':
        return sign(messages);
      case 'signAndSendTransaction':
        return { signature: (await this.#send([fromMessage(message)]))[0] };
      case 'signAndSendAllTransactions':
        return { signatures: await this.#send(messages.map(fromMessage)) };
      case 'signMessage':
        return (await ask({ method, inputs: [{ account, message: [...(message as Uint8Array)] }] }))[0];
      default:
        throw new Error(`No such method: ${method}`);
    }
  }

  async #send(transactions: Uint8Array[]): Promise<string[]> {
    return (await sendBytes(String(this.#publicKey), transactions)).map(toBase58);
  }
}
