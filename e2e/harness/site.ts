import type { SolanaSignInInput } from '@solana/wallet-standard-features';
import type { Wallet } from '@wallet-standard/core';
import { type Failure, WALLET_NAME } from '../wallet/protocol.ts';

/** A Playwright or Puppeteer page or frame. */
export type Evaluator = { evaluate(script: string): Promise<unknown> };

export type CallOptions = {
  /** The address that signs, or one for each input. The wallet's first account by default. */
  account?: string | string[];
  /** `solana:localnet` by default. Null names no chain, as wallet-adapter does. */
  chain?: string | null;
  /** The name of the wallet to ask. */
  wallet?: string;
};

type PageCall = Required<Pick<CallOptions, 'wallet' | 'chain'>> &
  CallOptions & { method: string; inputs: object[]; mode?: string };

export type Settled = { signature: Uint8Array } | { error: Failure };

/** Runs in the page, so it uses nothing from this file. Bytes cross as `{ bytes: number[] }`. */
async function callInPage(json: string): Promise<string> {
  const call: PageCall = JSON.parse(json, (_, value) => (value?.bytes ? new Uint8Array(value.bytes) : value));
  const wallets: Wallet[] = [];
  const detail = { register: (...found: Wallet[]) => wallets.push(...found) };
  window.dispatchEvent(new CustomEvent('wallet-standard:app-ready', { detail }));
  const wallet = wallets.find(({ name }) => name === call.wallet);
  if (!wallet) throw new Error(`The page has no wallet named ${call.wallet}.`);
  const invoke = (prefix: string, method: string, args: unknown[]): unknown =>
    Reflect.get(wallet.features[`${prefix}:${method}`] as object, method)(...args);
  if (wallet.accounts.length === 0) await invoke('standard', 'connect', []);
  const inputs = call.inputs.map((input, index) => {
    if (call.method === 'signIn') return input;
    const wanted = Array.isArray(call.account) ? call.account[index] : call.account;
    const account = wallet.accounts.find(({ address }) => address === (wanted ?? address));
    return { ...input, account, ...(call.chain && { chain: call.chain }) };
  });
  let outcome: object;
  try {
    outcome = {
      outputs: await invoke('solana', call.method, call.mode ? [inputs, { mode: call.mode }] : inputs),
    };
  } catch (error) {
    outcome = { error };
  }
  return JSON.stringify(outcome, (_, value) => {
    if (value instanceof Error) return { ...value, message: value.message };
    return value instanceof Uint8Array ? { bytes: [...value] } : value;
  });
}

/** Asks a wallet from inside a page, as a dapp does. A refusal throws an error with the page's code and message. */
export class Site<P extends Evaluator = Evaluator> {
  readonly page: P;
  readonly origin: string;

  constructor(page: P, origin: string) {
    this.page = page;
    this.origin = origin;
  }

  /** Signed bytes, by `solana:signTransaction`. */
  sign(transaction: Uint8Array, options?: CallOptions): Promise<Uint8Array> {
    return this.#one('signTransaction', { transaction }, 'signedTransaction', options);
  }

  /** The signature, by `solana:signAndSendTransaction`. */
  signAndSend(transaction: Uint8Array, options?: CallOptions): Promise<Uint8Array> {
    return this.#one('signAndSendTransaction', { transaction }, 'signature', options);
  }

  /** The signature, by `solana:signMessage`. */
  signMessage(message: Uint8Array, options?: CallOptions): Promise<Uint8Array> {
    return this.#one('signMessage', { message }, 'signature', { chain: null, ...options });
  }

  /** The signed message, by `solana:signIn`. */
  signIn(input: SolanaSignInInput, options?: CallOptions): Promise<Uint8Array> {
    return this.#one('signIn', input, 'signedMessage', options);
  }

  /** Several inputs in one `solana:signTransaction` call. */
  signAll(transactions: Uint8Array[], options?: CallOptions): Promise<Uint8Array[]> {
    const inputs = transactions.map((transaction) => ({ transaction }));
    const outputs = this.call<{ signedTransaction: Uint8Array }>('signTransaction', inputs, options);
    return awaitedLater(outputs.then((all) => all.map((each) => each.signedTransaction)));
  }

  signAndSendAll(
    transactions: Uint8Array[],
    mode: 'parallel' | 'serial',
    options?: CallOptions,
  ): Promise<Settled[]> {
    const inputs = transactions.map((transaction) => ({ transaction }));
    const method = 'signAndSendAllTransactions';
    const outputs = this.call<PromiseSettledResult<Settled>>(method, inputs, { ...options, mode });
    return awaitedLater(
      outputs.then((all) =>
        all.map((each) => (each.status === 'fulfilled' ? each.value : { error: each.reason })),
      ),
    );
  }

  /** Any `solana:` feature, with `account` and `chain` filled into each input. */
  call<T>(method: string, inputs: object[], options?: CallOptions & { mode?: string }): Promise<T[]> {
    const call: PageCall = { wallet: WALLET_NAME, chain: 'solana:localnet', ...options, method, inputs };
    const json = JSON.stringify(call, function (this: Record<string, unknown>, key, value) {
      // `this[key]` is the value before a Buffer's `toJSON`.
      const original = this[key];
      return original instanceof Uint8Array ? { bytes: [...original] } : value;
    });
    const answer = this.page.evaluate(`(${callInPage})(${JSON.stringify(json)})`).then((reply) => {
      const { outputs, error } = JSON.parse(String(reply), (_, value) =>
        value?.bytes ? new Uint8Array(value.bytes) : value,
      );
      if (error) throw Object.assign(new Error(error.message), error);
      return outputs;
    });
    return awaitedLater(answer);
  }

  #one(method: string, input: object, field: string, options?: CallOptions): Promise<Uint8Array> {
    const outputs = this.call<Record<string, Uint8Array>>(method, [input], options);
    return awaitedLater(outputs.then(([output]) => output?.[field] as Uint8Array));
  }
}

/** A test starts a call, drives the review and only then awaits it. A rejection meanwhile is not unhandled. */
function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => {});
  return promise;
}
