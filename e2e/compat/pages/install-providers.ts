import { getBase58Encoder } from '@solana/kit';
import { VersionedTransaction } from '@solana/web3.js';
import { registerWallet, type Wallet } from '@wallet-standard/core';
import { signBytes } from './parts.ts';
import { Provider, type Web3Transaction, wire } from './provider.ts';

/** Frozen, with methods of its own, and answering with objects of its own copy of web3.js. */
function frozenProvider(): object {
  let account: string | null = null;
  const { core } = new Provider();
  return Object.freeze({
    get publicKey() {
      return account;
    },
    async connect() {
      account = (await core.connect()).accounts[0]?.address ?? null;
    },
    async signTransaction(transaction: Web3Transaction) {
      const [signed] = await signBytes(String(account), [wire(transaction)]);
      return VersionedTransaction.deserialize(signed as Uint8Array);
    },
  });
}

/** Its features call its provider, which it shows only under a feature of its own, as the reference wallet does. */
function layeredWallet(): Wallet {
  const provider = new Provider();
  const { core } = provider;
  const revive = (bytes: Uint8Array): VersionedTransaction => VersionedTransaction.deserialize(bytes);
  const signing = core.signing(
    async (_, transactions) => (await provider.signAllTransactions(transactions.map(revive))).map(wire),
    async (_, [transaction]) => {
      // Some wallets do other work first.
      await new Promise((resolve) => setTimeout(resolve));
      const { signature } = await provider.signAndSendTransaction(revive(transaction as Uint8Array));
      return [Uint8Array.from(getBase58Encoder().encode(signature))];
    },
  );
  const connect = (): Promise<unknown> => provider.connect().then(() => core.connect());
  const features = {
    ...core.basics(),
    ...signing,
    'standard:connect': { connect },
    'layered:': { provider },
  };
  return core.wallet('Layered', features) as unknown as Wallet;
}

export const installers = {
  phantom() {
    const solana = new Provider();
    Object.defineProperty(window, 'phantom', { value: Object.freeze({ solana }) });
    Object.defineProperty(window, 'solana', { value: solana });
  },
  solana: () => Object.assign(window, { solana: new Provider() }),
  backpack: () => Object.defineProperty(window, 'backpack', { value: Object.freeze(new Provider()) }),
  solflare: () => Object.assign(window, { solflare: frozenProvider() }),
  locked: () => Object.defineProperty(window, 'solflare', { value: frozenProvider() }),
  layered: () => registerWallet(layeredWallet()),
};
