import { type PublicKey, VersionedTransaction } from '@solana/web3.js';
import { registerWallet, type Wallet, type WalletAccount } from '@wallet-standard/core';
import { ICON } from '../pages/parts.ts';
import { type Web3Transaction, wire } from '../pages/provider.ts';
import { fromBase58 } from './background.ts';

/** How a wallet's features call its provider. */
export type Calls = {
  connect(): Promise<string>;
  sign(address: string, transactions: Uint8Array[], chain?: string): Promise<Uint8Array[]>;
  send(address: string, transaction: Uint8Array, chain?: string, options?: object): Promise<Uint8Array>;
  signMessage(address: string, message: Uint8Array): Promise<Uint8Array>;
};

type Input = {
  account: WalletAccount;
  transaction: Uint8Array;
  message: Uint8Array;
  chain?: string;
  options?: object;
};

const CHAINS = ['solana:mainnet', 'solana:devnet', 'solana:testnet', 'solana:localnet'] as const;
const SIGNING = ['solana:signTransaction', 'solana:signAndSendTransaction', 'solana:signMessage'] as const;

/** Registers a frozen wallet that makes new features at each read, and shows its provider under `vendor`. */
export function registerFront(name: string, calls: Calls, vendor: object): void {
  let accounts: WalletAccount[] = [];
  const listeners = new Set<(change: object) => void>();
  const addressOf = (input?: Input): string => {
    if (!input || !accounts.includes(input.account))
      throw new Error('That account is not one of this wallet.');
    return input.account.address;
  };
  const connect = async (): Promise<object> => {
    const address = await calls.connect();
    if (accounts[0]?.address !== address) {
      accounts = [{ address, publicKey: fromBase58(address), chains: CHAINS, features: SIGNING }];
      for (const listener of listeners) listener({ accounts });
    }
    return { accounts };
  };
  const on = (_: string, listener: (change: object) => void): (() => void) => {
    listeners.add(listener);
    return () => listeners.delete(listener);
  };
  const signTransaction = async (...inputs: Input[]): Promise<object[]> => {
    const transactions = inputs.map(({ transaction }) => transaction);
    const signed = await calls.sign(addressOf(inputs[0]), transactions, inputs[0]?.chain);
    return signed.map((signedTransaction) => ({ signedTransaction }));
  };
  const signAndSendTransaction = async (input: Input): Promise<object[]> => [
    { signature: await calls.send(addressOf(input), input.transaction, input.chain, { ...input.options }) },
  ];
  const signMessage = async (input: Input): Promise<object[]> => [
    { signedMessage: input.message, signature: await calls.signMessage(addressOf(input), input.message) },
  ];
  const supportedTransactionVersions = ['legacy', 0];

  class Front {
    readonly version = '1.0.0';
    readonly name = name;
    readonly icon = ICON;
    readonly chains = CHAINS;
    get accounts(): WalletAccount[] {
      return accounts;
    }
    get features(): object {
      return {
        'standard:connect': { connect },
        'standard:events': { on },
        'solana:signTransaction': { supportedTransactionVersions, signTransaction },
        'solana:signAndSendTransaction': { supportedTransactionVersions, signAndSendTransaction },
        'solana:signMessage': { signMessage },
        ...vendor,
      };
    }
  }
  registerWallet(Object.freeze(new Front()) as Wallet);
}

export type Web3Provider = {
  connect(): Promise<{ publicKey: PublicKey }>;
  signTransaction(transaction: Web3Transaction): Promise<Web3Transaction>;
  signAllTransactions(transactions: Web3Transaction[]): Promise<Web3Transaction[]>;
  signAndSendTransaction(transaction: Web3Transaction, options?: object): Promise<{ signature: string }>;
  signMessage(message: Uint8Array): Promise<{ signature: Uint8Array }>;
};

/** The calls of a wallet whose provider takes web3.js objects. */
export function web3Calls(provider: Web3Provider): Calls {
  const revive = (bytes: Uint8Array): VersionedTransaction => VersionedTransaction.deserialize(bytes);
  return {
    connect: async () => String((await provider.connect()).publicKey),
    async sign(_, transactions) {
      const [first, ...others] = transactions.map(revive) as [VersionedTransaction];
      if (others.length === 0) return [wire(await provider.signTransaction(first))];
      return (await provider.signAllTransactions([first, ...others])).map(wire);
    },
    send: async (_, bytes, _chain, options) =>
      fromBase58((await provider.signAndSendTransaction(revive(bytes), options)).signature),
    signMessage: async (_, message) => (await provider.signMessage(message)).signature,
  };
}
