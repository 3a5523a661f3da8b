import { useWallet, WalletProvider } from '@solana/wallet-adapter-react';
import { UnsafeBurnerWalletAdapter } from '@solana/wallet-adapter-unsafe-burner';
import {
  registerWalletAdapter,
  SolanaWalletAdapterWallet,
} from '@solana/wallet-standard-wallet-adapter-base';
import { Connection, VersionedTransaction } from '@solana/web3.js';
import { registerWallet } from '@wallet-standard/core';
import { createRoot } from 'react-dom/client';
import { publish } from './client.ts';

export { driver } from './client.ts';

function App({ rpcUrl }: { rpcUrl: string }): null {
  const { wallets, publicKey, select, disconnect, signTransaction, sendTransaction } = useWallet();
  publish({
    wallets: wallets.map(({ adapter }) => adapter.name),
    address: publicKey?.toBase58() ?? null,
    connect: async (name) => select(name as Parameters<typeof select>[0]),
    disconnect,
    sign: async (bytes) =>
      (await signTransaction?.(VersionedTransaction.deserialize(bytes)))?.serialize() as Uint8Array,
    send: (bytes) => sendTransaction(VersionedTransaction.deserialize(bytes), new Connection(rpcUrl)),
  });
  return null;
}

export function start(rpcUrl: string): void {
  createRoot(document.getElementById('root') as Element).render(
    <WalletProvider wallets={[]} autoConnect>
      <App rpcUrl={rpcUrl} />
    </WalletProvider>,
  );
}

/** `registerWalletAdapter` goes straight to the dapp's registry, with no event. */
export function addBurner(how: 'registerWalletAdapter' | 'registerWallet', rpcUrl: string): void {
  const adapter = new UnsafeBurnerWalletAdapter();
  if (how === 'registerWalletAdapter') registerWalletAdapter(adapter, 'solana:localnet', rpcUrl);
  else registerWallet(new SolanaWalletAdapterWallet(adapter, 'solana:localnet', rpcUrl));
}
