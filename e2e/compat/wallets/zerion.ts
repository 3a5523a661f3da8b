import type { PublicKey } from '@solana/web3.js';
import { Provider } from '../pages/provider.ts';
import { registerFront, web3Calls } from './front.ts';

/** A stand-in for Zerion: only its `name` ties the provider at `window.solana` to the registered wallet. */
export function installZerion(): void {
  const solana = Object.assign(new Provider(), { name: 'Zerion' });
  Object.assign(window, { solana });
  const calls = web3Calls({
    connect: () => solana.connect().then(() => ({ publicKey: solana.publicKey as PublicKey })),
    signTransaction: (transaction) => solana.signTransaction(transaction),
    signAllTransactions: (transactions) => solana.signAllTransactions(transactions),
    signAndSendTransaction: (transaction) => solana.signAndSendTransaction(transaction),
    signMessage: async (message) => ({
      signature: Uint8Array.from(((await solana.signMessage(message)) as { signature: number[] }).signature),
    }),
  });
  registerFront('Zerion', calls, {});
}
