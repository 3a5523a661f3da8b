import {
  createNoopSigner,
  createSolanaRpc,
  type Rpc,
  type SolanaRpcApi,
  type TransactionSigner,
} from '@solana/kit';
import type {
  SolanaSignAndSendAllTransactionsFeature,
  SolanaSignAndSendTransactionFeature,
  SolanaSignTransactionFeature,
} from '@solana/wallet-standard-features';
import {
  getWallets,
  type StandardConnectFeature,
  type WalletAccount,
  type WalletWithFeatures,
} from '@wallet-standard/core';
import { WALLET_NAME } from '../../wallet/protocol.ts';
import type { Cue, World } from '../world.ts';

type Wallet = WalletWithFeatures<
  StandardConnectFeature &
    SolanaSignTransactionFeature &
    SolanaSignAndSendTransactionFeature &
    SolanaSignAndSendAllTransactionsFeature
>;

export type Session = {
  world: World;
  rpc: Rpc<SolanaRpcApi>;
  wallet: Wallet;
  account: WalletAccount;
  /** Stands for the account in instructions. The wallet signs later. */
  user: TransactionSigner;
};

export async function connect(): Promise<Session> {
  const world: World = await (await fetch('/world.json')).json();
  const wallet = getWallets()
    .get()
    .find(({ name }) => name === WALLET_NAME) as Wallet | undefined;
  const connected = await wallet?.features['standard:connect'].connect();
  const account = connected?.accounts.find(({ address }) => address === world.user);
  if (!wallet || !account)
    throw new Error('This demo needs the test wallet. Use the browser that npm start opens.');
  return { world, rpc: createSolanaRpc(world.rpcUrl), wallet, account, user: createNoopSigner(world.user) };
}

export async function cue(name: Cue): Promise<void> {
  await fetch('/cue', { method: 'POST', body: name });
}
