import { initialize, SolanaWalletProvider } from '@avalabs/svm-module/dist/provider/index.js';
import { registerSolanaWalletStandard } from '@metamask/solana-wallet-standard';
import { defineWindowProperty } from '@onekeyfe/cross-inpage-provider-core';
import { ProviderSolana, registerSolanaWallet } from '@onekeyfe/onekey-solana-provider';
import { Buffer } from 'buffer/';
import { ICON } from '../pages/parts.ts';
import { toBase58 } from '../pages/provider.ts';
import { decode, encode, firstAddress, fromBase58, sendOne, signOne, signText } from './background.ts';

/** The wallets' own in-page code, each with a stub for the link to its extension. */

type Request<Params> = { method: string; params: Params };

const to64 = (bytes: Uint8Array): string => encode(bytes, 'base64');
const from64 = (text = ''): Uint8Array => decode(text, 'base64');

export function installCore(): void {
  Object.assign(globalThis, { Buffer });
  async function request({
    data: { method, params },
  }: {
    data: Request<Record<string, string>[]>;
  }): Promise<unknown> {
    if (method === 'wallet_requestAccountPermission') return [await firstAddress()];
    const { account = '', serializedTx, serializedMessage } = params[0] ?? {};
    if (method === 'solana_signTransaction') return to64(await signOne(account, from64(serializedTx)));
    if (method === 'solana_signMessage') return to64(await signText(account, from64(serializedMessage)));
    return toBase58(await sendOne(account, from64(serializedTx)));
  }
  const link = { request, subscribeToMessage() {} };
  initialize(new SolanaWalletProvider(link as never, { icon: ICON, version: '1.0.0', name: 'Core' }));
}

export function installOneKey(): void {
  async function answer({ method, params }: Request<{ message: string & string[] }>): Promise<unknown> {
    const publicKey = await firstAddress();
    const sign = async (text: string): Promise<string> =>
      toBase58(await signOne(publicKey, fromBase58(text)));
    if (method === 'connect') return { publicKey };
    if (method === 'signTransaction') return sign(params.message);
    if (method === 'signAllTransactions') return Promise.all(params.message.map(sign));
    const act = method === 'signMessage' ? signText : sendOne;
    return { publicKey, signature: toBase58(await act(publicKey, fromBase58(params.message))) };
  }
  const bridge = {
    attachProviderInstance() {},
    request: async ({ data }: { data: never }) => ({ result: await answer(data) }),
  };
  // As its extension does, which makes the globals proxies that cannot be replaced.
  const info = { isDefaultWallet: true, platformEnv: { isExtension: true } };
  localStorage.setItem('onekey_wallet_info_local_key_v5', JSON.stringify(info));
  const solana = new ProviderSolana({ bridge: bridge as never });
  defineWindowProperty('solana', solana);
  defineWindowProperty('phantom', { solana });
  registerSolanaWallet(solana, { icon: ICON, name: 'OneKey' });
}

export function installMetaMask(): void {
  Object.assign(globalThis, { Buffer });
  const scopes = ['solana:5eykt4UsFv8P8NJdTREpY1vzqKqZKvdp', 'solana:EtWTRABZaYq6iMfeYKouRu166VU2xqa1'];
  async function getSession(): Promise<object> {
    const address = await firstAddress();
    return {
      sessionScopes: Object.fromEntries(
        scopes.map((scope) => [scope, { accounts: [`${scope}:${address}`] }]),
      ),
    };
  }
  type Params = { account: { address: string }; transaction?: string; message?: string };
  async function invokeMethod({
    request: { method, params },
  }: {
    request: Request<Params>;
  }): Promise<object> {
    const [{ address }, bytes] = [params.account, from64(params.transaction ?? params.message)];
    if (method === 'signTransaction') return { signedTransaction: to64(await signOne(address, bytes)) };
    const act = method === 'signMessage' ? signText : sendOne;
    return { signature: toBase58(await act(address, bytes)), signedMessage: params.message };
  }
  function onNotification(listener: (data: object) => void): () => void {
    // Without this it waits two seconds for an account.
    void firstAddress().then((address) =>
      listener({ params: { notification: { method: 'metamask_accountsChanged', params: [address] } } }),
    );
    return () => {};
  }
  void registerSolanaWalletStandard({ client: { getSession, invokeMethod, onNotification } as never });
}
