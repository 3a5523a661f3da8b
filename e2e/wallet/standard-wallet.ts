import type {
  SolanaSignAndSendAllTransactionsFeature,
  SolanaSignAndSendTransactionFeature,
  SolanaSignInFeature,
  SolanaSignMessageFeature,
  SolanaSignOffchainMessageFeature,
  SolanaSignTransactionFeature,
} from '@solana/wallet-standard-features';
import type {
  StandardConnectFeature,
  StandardDisconnectFeature,
  StandardEventsFeature,
  StandardEventsListeners,
  Wallet,
  WalletAccount,
} from '@wallet-standard/core';
import { ask, errorOf } from './ask.ts';
import { type SignedMessage, type TransactionInput, WALLET_NAME } from './protocol.ts';

type Features = StandardConnectFeature &
  StandardDisconnectFeature &
  StandardEventsFeature &
  SolanaSignTransactionFeature &
  SolanaSignAndSendTransactionFeature &
  SolanaSignAndSendAllTransactionsFeature &
  SolanaSignMessageFeature &
  SolanaSignOffchainMessageFeature &
  SolanaSignInFeature;

type Signing = { account: WalletAccount; transaction: Uint8Array; options?: object };

const CHAINS = ['solana:localnet', 'solana:mainnet', 'solana:devnet', 'solana:testnet'] as const;
const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><circle cx="4" cy="4" r="4" fill="#7c5cff"/></svg>';
const version = '1.0.0';
const supportedTransactionVersions = ['legacy', 0, 1] as const;

function bytesOf({ signedMessage, signature }: SignedMessage): {
  signedMessage: Uint8Array;
  signature: Uint8Array;
} {
  return { signedMessage: Uint8Array.from(signedMessage), signature: Uint8Array.from(signature) };
}

/** Shaped like the wallets in use: a frozen instance, with private state behind getters on its prototype. */
export class StandardWallet implements Wallet {
  readonly version = version;
  readonly name = WALLET_NAME;
  readonly icon = `data:image/svg+xml;base64,${btoa(ICON)}` as const;
  readonly chains = CHAINS;
  #accounts: readonly WalletAccount[] = [];
  readonly #listeners = new Set<StandardEventsListeners['change']>();

  readonly #features: Features = {
    'standard:connect': { version, connect: async () => ({ accounts: await this.#connect() }) },
    'standard:disconnect': { version, disconnect: async () => this.#setAccounts([]) },
    'standard:events': {
      version,
      on: (_event, listener) => {
        this.#listeners.add(listener);
        return () => this.#listeners.delete(listener);
      },
    },
    'solana:signTransaction': {
      version,
      supportedTransactionVersions,
      signTransaction: async (...inputs) => {
        const signed = await ask({ method: 'signTransaction', inputs: this.#transactions(inputs) });
        return signed.map((bytes) => ({ signedTransaction: Uint8Array.from(bytes) }));
      },
    },
    'solana:signAndSendTransaction': {
      version,
      supportedTransactionVersions,
      signAndSendTransaction: async (...inputs) => {
        const sent = await ask({ method: 'signAndSendTransaction', inputs: this.#transactions(inputs) });
        return sent.map((bytes) => ({ signature: Uint8Array.from(bytes) }));
      },
    },
    'solana:signAndSendAllTransactions': {
      version,
      supportedTransactionVersions,
      signAndSendAllTransactions: async (inputs, { mode = 'parallel' } = {}) => {
        const method = 'signAndSendAllTransactions';
        const replies = await ask({ method, inputs: this.#transactions(inputs), mode });
        return replies.map((reply) =>
          'error' in reply
            ? { status: 'rejected', reason: errorOf(reply.error) }
            : { status: 'fulfilled', value: { signature: Uint8Array.from(reply.result) } },
        );
      },
    },
    'solana:signMessage': {
      version,
      signMessage: async (...given) => {
        const inputs = given.map((each) => ({
          account: this.#own(each.account),
          message: [...each.message],
        }));
        return (await ask({ method: 'signMessage', inputs })).map(bytesOf);
      },
    },
    'solana:signOffchainMessage': {
      version,
      supportedMessageVersions: [1],
      signOffchainMessage: async (...given) => {
        const inputs = given.map(({ account, message, requiredSigners }) => ({
          account: this.#own(account),
          message,
          signers: requiredSigners.map((key) => [...key]),
        }));
        const signed = (await ask({ method: 'signOffchainMessage', inputs })).map(bytesOf);
        return signed.map((each) => ({
          signedOffchainMessage: each.signedMessage,
          signature: each.signature,
        }));
      },
    },
    'solana:signIn': {
      version,
      signIn: async (...inputs) => {
        const signed = await ask({ method: 'signIn', inputs: inputs.length > 0 ? inputs : [{}] });
        const accounts = await this.#connect();
        return signed.flatMap((each) =>
          accounts
            .filter(({ address }) => address === each.account)
            .map((account) => ({ account, ...bytesOf(each) })),
        );
      },
    },
  };

  constructor() {
    Object.freeze(this);
  }

  get accounts(): readonly WalletAccount[] {
    return this.#accounts;
  }

  get features(): Features {
    return this.#features;
  }

  async #connect(): Promise<readonly WalletAccount[]> {
    if (this.#accounts.length > 0) return this.#accounts;
    const features = (Object.keys(this.#features) as (keyof Features)[]).filter((name) =>
      name.startsWith('solana:'),
    );
    const accounts = (await ask({ method: 'connect' })).map(({ address, publicKey }) =>
      Object.freeze({ address, publicKey: Uint8Array.from(publicKey), chains: CHAINS, features }),
    );
    // Another call may have connected meanwhile, and its account objects are the ones the dapp holds.
    if (this.#accounts.length === 0) this.#setAccounts(accounts);
    return this.#accounts;
  }

  #setAccounts(accounts: readonly WalletAccount[]): void {
    this.#accounts = accounts;
    for (const listener of this.#listeners) listener({ accounts });
  }

  /** Wallets compare accounts by reference, so a wrapper that copies one breaks them. */
  #own(account: WalletAccount): string {
    if (!this.#accounts.includes(account)) throw new Error('That account is not one of this wallet.');
    return account.address;
  }

  #transactions(inputs: readonly Signing[]): TransactionInput[] {
    return inputs.map(({ account, transaction, options = {} }) => ({
      account: this.#own(account),
      transaction: [...transaction],
      skipPreflight: 'skipPreflight' in options && options.skipPreflight === true,
    }));
  }
}
