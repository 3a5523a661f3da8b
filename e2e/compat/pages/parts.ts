import type { WalletAccount } from '@wallet-standard/core';
import { ask } from '../../wallet/ask.ts';

/** The wallets in this folder are fronts of every shape for the test wallet, which records what reaches it. */

type Input = { account: WalletAccount; transaction: Uint8Array };
type Listener = (change: object) => void;

export const CHAINS = ['solana:localnet'] as const;
export const ICON = 'data:image/png;base64,AA==';
const version = '1.0.0';
const supportedTransactionVersions = ['legacy', 0];

export async function signBytes(account: string, transactions: Uint8Array[]): Promise<Uint8Array[]> {
  const inputs = transactions.map((bytes) => ({ account, transaction: [...bytes] }));
  return (await ask({ method: 'signTransaction', inputs })).map((bytes) => Uint8Array.from(bytes));
}

export async function sendBytes(account: string, transactions: Uint8Array[]): Promise<Uint8Array[]> {
  const inputs = transactions.map((bytes) => ({ account, transaction: [...bytes] }));
  return (await ask({ method: 'signAndSendTransaction', inputs })).map((bytes) => Uint8Array.from(bytes));
}

/** A wallet's insides: its accounts, its events and fresh feature objects. */
export class Core {
  accounts: WalletAccount[] = [];
  readonly listeners = new Set<Listener>();

  emit(change: object): void {
    for (const listener of this.listeners) listener(change);
  }

  async connect(): Promise<{ accounts: WalletAccount[] }> {
    const features = ['solana:signTransaction', 'solana:signAndSendTransaction'] as const;
    if (this.accounts.length === 0) {
      this.accounts = (await ask({ method: 'connect' })).map(({ address, publicKey }) => ({
        address,
        publicKey: Uint8Array.from(publicKey),
        chains: CHAINS,
        features,
      }));
      this.emit({ accounts: this.accounts });
    }
    return { accounts: this.accounts };
  }

  /** Offers the next account in place of the first, as a wallet does when its user switches. */
  switchAccount(): void {
    this.accounts = this.accounts.slice(1);
    this.emit({ accounts: this.accounts });
  }

  basics(): Record<string, object> {
    const on = (_: string, listener: Listener): (() => void) => {
      this.listeners.add(listener);
      return () => this.listeners.delete(listener);
    };
    const disconnect = async (): Promise<void> => {
      this.accounts = [];
      this.emit({ accounts: [] });
    };
    return {
      'standard:connect': { version, connect: () => this.connect() },
      'standard:disconnect': { version, disconnect },
      'standard:events': { version, on },
    };
  }

  signing(sign = signBytes, send = sendBytes): Record<string, object> {
    const call = (through: typeof signBytes, inputs: Input[]): Promise<Uint8Array[]> => {
      const { account } = inputs[0] as Input;
      if (!this.accounts.includes(account)) throw new Error('That account is not one of this wallet.');
      return through(
        account.address,
        inputs.map(({ transaction }) => transaction),
      );
    };
    return {
      'solana:signTransaction': {
        version,
        supportedTransactionVersions,
        signTransaction: async (...inputs: Input[]) =>
          (await call(sign, inputs)).map((signedTransaction) => ({ signedTransaction })),
      },
      'solana:signAndSendTransaction': {
        version,
        supportedTransactionVersions,
        signAndSendTransaction: async (...inputs: Input[]) =>
          (await call(send, inputs)).map((signature) => ({ signature })),
      },
    };
  }

  /** A plain wallet object around these features. */
  wallet(name: string, features = { ...this.basics(), ...this.signing() }): Record<string, unknown> {
    const accounts = (): WalletAccount[] => this.accounts;
    return {
      version,
      name,
      icon: ICON,
      chains: CHAINS,
      features,
      get accounts() {
        return accounts();
      },
    };
  }
}
