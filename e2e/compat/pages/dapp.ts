import type { SolanaSignTransactionFeature } from '@solana/wallet-standard-features';
import type { StandardConnectFeature, Wallet, WalletAccount } from '@wallet-standard/core';
import { WALLET_NAME } from '../../wallet/protocol.ts';

export type SigningWallet = Wallet & { features: StandardConnectFeature & SolanaSignTransactionFeature };

/** Asks for wallets as a dapp does, in this window or a frame's. */
export function askForWallets(view: Window = window, dispatch = view.dispatchEvent): SigningWallet[] {
  const wallets: SigningWallet[] = [];
  const detail = { register: (...found: SigningWallet[]) => wallets.push(...found) };
  dispatch.call(view, new CustomEvent('wallet-standard:app-ready', { detail }));
  return wallets;
}

export function named(wallets: readonly Wallet[], name = WALLET_NAME): SigningWallet {
  const wallet = wallets.find((candidate) => candidate.name === name);
  if (!wallet) throw new Error(`The page has no wallet named ${name}.`);
  return wallet as SigningWallet;
}

export async function connect(wallet: SigningWallet): Promise<WalletAccount> {
  const { accounts } = await wallet.features['standard:connect'].connect();
  return accounts[0] as WalletAccount;
}

export async function sign(wallet: SigningWallet, transaction: ArrayLike<number>): Promise<number[]> {
  const input = { account: await connect(wallet), transaction: Uint8Array.from(transaction) };
  const [output] = await wallet.features['solana:signTransaction'].signTransaction(input);
  return [...(output?.signedTransaction ?? [])];
}
