import { StandardWalletAdapter } from '@solana/wallet-standard-wallet-adapter-base';
import { Connection, Transaction, VersionedTransaction } from '@solana/web3.js';
import { getWallets } from '@wallet-standard/core';
import { named } from '../pages/dapp.ts';
import { type Web3Transaction, wire } from '../pages/provider.ts';

export * as direct from './direct-dapp.ts';

let adapter: StandardWalletAdapter;

/** A version 0 message has its top bit set, after one signature. */
const revive = (bytes: number[]): Web3Transaction =>
  bytes[65] === 0x80 ? VersionedTransaction.deserialize(Uint8Array.from(bytes)) : Transaction.from(bytes);

/** Makes the adapter that `WalletProvider` would make for this wallet. */
export async function connect(name: string): Promise<string> {
  adapter = new StandardWalletAdapter({ wallet: named(getWallets().get(), name) as never });
  await adapter.connect();
  return String(adapter.publicKey);
}

export async function sign([bytes = []]: number[][]): Promise<number[][]> {
  return [[...wire((await adapter.signTransaction?.(revive(bytes))) as Web3Transaction)]];
}

export async function signAll(batch: number[][]): Promise<number[][]> {
  const signed = (await adapter.signAllTransactions?.(batch.map(revive))) ?? [];
  return signed.map((transaction) => [...wire(transaction)]);
}

/** The adapter takes the chain from the endpoint's text, and real wallets refuse localnet. */
export async function send([bytes = []]: number[][], rpcUrl: string): Promise<[]> {
  await adapter.sendTransaction(revive(bytes), new Connection(`${rpcUrl}/?devnet`), { maxRetries: 3 });
  return [];
}

export async function signMessage(text: string): Promise<number[]> {
  return [...((await adapter.signMessage?.(new TextEncoder().encode(text))) ?? [])];
}
