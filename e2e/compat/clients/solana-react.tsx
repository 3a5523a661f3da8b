import { useSignAndSendTransaction, useSignTransaction } from '@solana/react';
import {
  type UiWallet,
  type UiWalletAccount,
  useConnect,
  useDisconnect,
  useWallets,
} from '@wallet-standard/react';
import { type ReactElement, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { type Client, publish } from './client.ts';

export { driver } from './client.ts';

type Shell = Pick<Client, 'wallets' | 'connect' | 'disconnect'>;

const notConnected = (): Promise<never> => Promise.reject(new Error('No account is connected.'));

function Account({ shell, account }: { shell: Shell; account: UiWalletAccount }): null {
  const sign = useSignTransaction(account, 'solana:localnet');
  const send = useSignAndSendTransaction(account, 'solana:localnet');
  publish({
    ...shell,
    address: account.address,
    sign: async (transaction) => (await sign({ transaction })).signedTransaction,
    send: (transaction) => send({ transaction }),
  });
  return null;
}

function Chosen({ shell, wallet }: { shell: Shell; wallet: UiWallet }): ReactElement | null {
  const [, connect] = useConnect(wallet);
  const [, disconnect] = useDisconnect(wallet);
  useEffect(() => void connect(), []);
  const [account] = wallet.accounts;
  if (account) return <Account shell={{ ...shell, disconnect }} account={account} />;
  publish({ ...shell, address: null, sign: notConnected, send: notConnected });
  return null;
}

function App(): ReactElement | null {
  const wallets = useWallets();
  const [name, choose] = useState('');
  const shell: Shell = {
    wallets: wallets.map((each) => each.name),
    connect: async (chosen) => choose(chosen),
    disconnect: notConnected,
  };
  const wallet = wallets.find((each) => each.name === name);
  if (wallet) return <Chosen key={name} shell={shell} wallet={wallet} />;
  publish({ ...shell, address: null, sign: notConnected, send: notConnected });
  return null;
}

export function start(): void {
  createRoot(document.getElementById('root') as Element).render(<App />);
}
