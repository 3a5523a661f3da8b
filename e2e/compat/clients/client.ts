import { registerWallet, type Wallet } from '@wallet-standard/core';
import { Core } from '../pages/parts.ts';

/** What each real client is made to do, through its own API. */
export type Client = {
  wallets: string[];
  address: string | null;
  connect(name: string): Promise<unknown>;
  disconnect(): Promise<unknown>;
  sign(transaction: Uint8Array): Promise<Uint8Array>;
  send(transaction: Uint8Array): Promise<unknown>;
};

let current: Client | undefined;
const core = new Core();
// Unlike the test wallet, this one can be made to switch accounts.
registerWallet(core.wallet('Switching') as unknown as Wallet);

/** Called on each render, so that the test drives the hooks' latest values. */
export function publish(client: Client): void {
  current = client;
}

export const driver = {
  state: () => ({ wallets: current?.wallets.toSorted(), address: current?.address }),
  connect: async (name: string) => void (await current?.connect(name)),
  disconnect: async () => void (await current?.disconnect()),
  switchAccount: () => core.switchAccount(),
  sign: async (bytes: number[]) => [...(await (current as Client).sign(Uint8Array.from(bytes)))],
  send: async (bytes: number[]) => void (await current?.send(Uint8Array.from(bytes))),
};
