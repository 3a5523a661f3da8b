import { getWallets, registerWallet, type Wallet } from '@wallet-standard/core';
import { functionsWithin } from '../hostile/loot.ts';
import { connect, named, sign } from './dapp.ts';
import { CHAINS, Core, ICON } from './parts.ts';

function freezeDeeply<T extends object>(value: T): T {
  for (const { value: member } of Object.values(Object.getOwnPropertyDescriptors(value))) {
    if (typeof member === 'object') freezeDeeply(member);
  }
  return Object.freeze(value);
}

function instance(name: string, core: Core, features: () => object): object {
  class Base {
    readonly #features = features;
    get features(): object {
      return this.#features();
    }
  }
  class Instance extends Base {
    readonly #core = core;
    readonly name = name;
    readonly icon = ICON;
    readonly chains = CHAINS;
    get accounts(): unknown {
      return this.#core.accounts;
    }
    override get features(): object {
      return super.features;
    }
  }
  return Object.freeze(new Instance());
}

const all = (core: Core): Record<string, object> => ({ ...core.basics(), ...core.signing() });

export const shapes = {
  'a plain object': (name: string, core: Core) => core.wallet(name),
  'a frozen object with open features': (name: string, core: Core) => Object.freeze(core.wallet(name)),
  'a frozen instance that builds its features at each read': (name: string, core: Core) =>
    instance(name, core, () => all(core)),
  'a frozen instance with frozen features': (name: string, core: Core) => {
    const features = freezeDeeply(all(core));
    return instance(name, core, () => features);
  },
  'an object frozen all the way down': (name: string, core: Core) => freezeDeeply(core.wallet(name)),
  'a wallet that gains its features on connecting': (name: string, core: Core) => {
    const wallet = core.wallet(name, core.basics());
    core.listeners.add((change) => {
      if (!('accounts' in change)) return;
      const features = all(core);
      wallet.features = features;
      core.emit({ features });
    });
    return wallet;
  },
};

export function install(shape: keyof typeof shapes, name: string = shape): void {
  registerWallet(shapes[shape](name, new Core()) as Wallet);
}

/** Needs no answer from the test wallet, which goes deaf when the document is reopened. */
export function installConnected(address: string): void {
  const core = new Core();
  core.accounts = [{ address, publicKey: new Uint8Array(32), chains: CHAINS, features: [] }];
  registerWallet(core.wallet('Connected') as unknown as Wallet);
}

export const listed = (): string[] =>
  getWallets()
    .get()
    .map(({ name }) => name);

export const signWith = (name: string, transaction: number[]): Promise<number[]> =>
  sign(named(getWallets().get(), name), transaction);

/** The names of the wallet's own signing functions that the page can reach, from the wallet or from its events. */
export async function reachable(name: string): Promise<string[]> {
  const wallet = named(getWallets().get(), name);
  const found: unknown[] = [];
  const events = wallet.features['standard:events'] as {
    on(event: string, listener: (it: object) => void): void;
  };
  events.on('change', (change) => found.push(...functionsWithin(change)));
  await connect(wallet);
  found.push(...functionsWithin(wallet));
  return found.map((item) => (item as () => void).name).filter((each) => each.startsWith('sign'));
}

export function isStable(name: string): boolean {
  const wallet = named(getWallets().get(), name);
  const read = (): unknown[] => [wallet.features, wallet.features['solana:signTransaction'].signTransaction];
  const [first, second] = [read(), read()];
  return first.every((item, index) => item === second[index]);
}

export function registerOtherChain(): { untouched: boolean; result: unknown } {
  const signTransaction = (input: unknown): unknown => input;
  const provider = { signTransaction, signAndSubmitTransaction: signTransaction, publicKey: '0x1' };
  const features = { 'sui:signTransaction': { signTransaction }, 'vendor:': { provider } };
  const wallet = { ...new Core().wallet('Elsewhere', features), chains: ['sui:mainnet'] };
  registerWallet(wallet as unknown as Wallet);
  const untouched =
    getWallets()
      .get()
      .includes(wallet as unknown as Wallet) &&
    Object.getOwnPropertyDescriptor(wallet, 'features')?.value === features &&
    features['sui:signTransaction'].signTransaction === signTransaction &&
    provider.signTransaction === signTransaction;
  return { untouched, result: features['sui:signTransaction'].signTransaction('not bytes') };
}
