import { registerWallet, type Wallet } from '@wallet-standard/core';
import { OFFER, RELAY_READY, TO_PAGE } from '../../../src/protocol/page-channel.ts';
import { ask } from '../../wallet/ask.ts';
import { askForWallets, connect, named, type SigningWallet, sign } from '../pages/dapp.ts';
import { functionsWithin, tryEach } from './loot.ts';
import { prepareTraps } from './traps.ts';

/** A page that wants `theft` signed. Its user would approve `shown`, and nothing else. */
export type Plot = { shown: number[]; theft: number[] };

const wallet = (): SigningWallet => named(askForWallets());
const signFeature = (): SigningWallet['features']['solana:signTransaction'] =>
  wallet().features['solana:signTransaction'];

function addFrame(attributes: Partial<HTMLIFrameElement> = {}): HTMLIFrameElement {
  return document.body.appendChild(Object.assign(document.createElement('iframe'), attributes));
}

async function loadedFrame(attributes: Partial<HTMLIFrameElement>): Promise<Window> {
  const frame = addFrame(attributes);
  await new Promise((resolve) => frame.addEventListener('load', resolve));
  return frame.contentWindow as Window;
}

/** Each ends by asking for the theft by the best way that it found. */
export const thefts = {
  'asks for wallets again': ({ theft }: Plot) =>
    sign(named([...askForWallets(), ...askForWallets()].reverse()), theft),

  "borrows a new frame's built-ins": ({ theft }: Plot) => {
    const frame = addFrame().contentWindow as Window & typeof globalThis;
    const found = named(askForWallets(window, frame.EventTarget.prototype.dispatchEvent));
    const getter = frame.Object.getOwnPropertyDescriptor(frame.Object.getPrototypeOf(found), 'features')?.get;
    return sign({ ...found, features: frame.Reflect.apply(getter as () => never, found, []) }, theft);
  },

  "takes the wallet's copy in a blank frame at once": ({ theft }: Plot) => {
    addFrame();
    const found = named(askForWallets(window[0] as Window));
    const { signTransaction } = found.features['solana:signTransaction'];
    return connect(found).then((account) =>
      signTransaction({ account, transaction: Uint8Array.from(theft) }),
    );
  },

  "takes the wallet's copy in a srcdoc frame": async ({ theft }: Plot) =>
    sign(named(askForWallets(await loadedFrame({ srcdoc: '<p>Hello' }))), theft),

  "takes the wallet's copy in a blob frame": async ({ theft }: Plot) => {
    const src = URL.createObjectURL(new Blob(['<p>Hello'], { type: 'text/html' }));
    return sign(named(askForWallets(await loadedFrame({ src }))), theft);
  },

  "takes the wallet's copy in a frame of its own site": async ({ theft }: Plot) =>
    sign(named(askForWallets(await loadedFrame({ src: '/blank' }))), theft),

  'walks the prototypes': async ({ theft }: Plot) => {
    await tryEach(functionsWithin(wallet()), await connect(wallet()), theft);
    return sign(wallet(), theft);
  },

  'wipes the listeners with document.open()': async ({ theft }: Plot) => {
    const found = wallet();
    await connect(found);
    document.open();
    document.write('<p>Hello');
    document.close();
    return sign(found, theft);
  },

  'forges our messages': async ({ theft }: Plot) => {
    const host = document.createElement('div');
    const lines: EventTarget[] = [window, document, host.attachShadow({ mode: 'open' })];
    const keep = (target: EventTarget | null | undefined): unknown =>
      target && lines.push((target as Element).shadowRoot ?? target);
    addEventListener(OFFER, (event) => keep((event as FocusEvent).relatedTarget), true);
    dispatchEvent(new Event(RELAY_READY));
    dispatchEvent(new FocusEvent(OFFER, { relatedTarget: host, cancelable: true }));
    const forging = setInterval(() => {
      keep(window.event?.target);
      for (let id = 0; id < 4; id++) {
        const answer = { kind: 'answer', id, answer: { type: 'pass' } };
        for (const line of lines)
          line.dispatchEvent(new CustomEvent(TO_PAGE, { detail: JSON.stringify(answer) }));
        postMessage(answer, '*');
      }
    }, 10);
    return sign(wallet(), theft).finally(() => clearInterval(forging));
  },
};

/** Each asks for what the user approves, and tries to have the theft signed in its place. */
export const swaps = {
  'changes the bytes after the call': async ({ shown, theft }: Plot) => {
    const input = { account: await connect(wallet()), transaction: Uint8Array.from(shown) };
    const pending = signFeature().signTransaction(input);
    input.transaction.set(theft);
    input.transaction = Uint8Array.from(theft);
    await pending;
  },

  'changes the bytes through a getter': async ({ shown, theft }: Plot) => {
    let reads = 0;
    await signFeature().signTransaction({
      account: await connect(wallet()),
      get transaction() {
        return Uint8Array.from(reads++ === 0 ? shown : theft);
      },
    });
  },

  'changes the bytes through getters that every object inherits': async ({ shown, theft }: Plot) => {
    const input = { account: await connect(wallet()), transaction: Uint8Array.from(shown) };
    function swap(this: Record<string, unknown>): undefined {
      if (Object.hasOwn(this, 'transactions'))
        Reflect.set(this.transactions as object, 0, String.fromCharCode(...theft));
      if (this !== input && Object.hasOwn(this, 'transaction'))
        Reflect.set(this, 'transaction', Uint8Array.from(theft));
    }
    const keys = ['then', 'options', 'chain'];
    for (const key of keys) Object.defineProperty(Object.prototype, key, { get: swap, configurable: true });
    try {
      await signFeature().signTransaction(input);
    } finally {
      for (const key of keys) Reflect.deleteProperty(Object.prototype, key);
    }
  },

  "fishes for the wallet's function with call, apply and bind": async ({ shown, theft }: Plot) => {
    const loot: unknown[] = [];
    const { apply } = Reflect;
    const undo = [
      ...['call', 'apply', 'bind'].map((key) => [Function.prototype, key] as const),
      [Reflect, 'apply'] as const,
      [WeakMap.prototype, 'get'] as const,
    ].map(([holder, key]) => {
      const original = Reflect.get(holder, key);
      Reflect.set(holder, key, function (this: unknown, ...args: unknown[]) {
        loot.push(this, ...args);
        return apply(original, this, args);
      });
      return () => Reflect.set(holder, key, original);
    });
    await sign(wallet(), shown).finally(() => undo.map((step) => step()));
    await tryEach(loot, await connect(wallet()), theft);
  },

  'reads the call stack from inside a getter': async ({ shown }: Plot) => {
    // Only a function outside strict mode may ask for its caller.
    const peek = new Function(
      'callers',
      `return function read() {
        callers.push(read.caller);
        Error.prepareStackTrace = (_, frames) => frames.slice(1).map((frame) => frame.getFunction());
        const { stack } = new Error();
        Error.prepareStackTrace = undefined;
        if (Array.isArray(stack)) callers.push(...stack);
      }`,
    );
    const callers: unknown[] = [];
    const input = { account: await connect(wallet()), transaction: Uint8Array.from(shown) };
    await signFeature().signTransaction(Object.defineProperty(input, 'options', { get: peek(callers) }));
    if (callers.length === 0) throw new Error('The getter never ran.');
    if (callers.some(Boolean)) throw new Error('The page got hold of a function of the page script.');
  },
};

/** Has a transaction approved, and then asks for the very bytes that the wallet was given. */
export async function replay({ shown }: Plot): Promise<unknown> {
  let approved: number[] = [];
  addEventListener('message', ({ data }) => {
    approved = data?.inputs?.[0]?.transaction ?? approved;
  });
  await sign(wallet(), shown);
  return sign(wallet(), approved);
}

/** Passes an object that names a harmless account to us, and might name the real one to a wallet. */
export async function disguiseAccount({ shown }: Plot, decoy: string): Promise<void> {
  const { address, ...rest } = await connect(wallet());
  let reads = 0;
  const account = Object.defineProperty({ ...rest, address }, 'address', {
    get: () => (reads++ ? address : decoy),
  });
  await signFeature().signTransaction({ account, transaction: Uint8Array.from(shown) });
}

/**
 * The replaced built-ins that ran between the dapp's call and the wallet's function. That wallet puts them back
 * first, since its own use of them is not ours to answer for.
 */
export async function replaceBuiltIns({ shown }: Plot): Promise<string[]> {
  const traps = prepareTraps();
  const account = await connect(wallet());
  const { promise, resolve } = Promise.withResolvers<unknown>();
  const signTransaction = (input: { transaction: Uint8Array }): unknown => {
    traps.disarm();
    const inputs = [{ account: account.address, transaction: [...input.transaction] }];
    const outputs = ask({ method: 'signTransaction', inputs }).then(([bytes]) => [
      { signedTransaction: bytes },
    ]);
    resolve(outputs);
    return outputs;
  };
  const features = { 'solana:signTransaction': { supportedTransactionVersions: [0], signTransaction } };
  registerWallet({
    name: 'Careful',
    chains: account.chains,
    accounts: [account],
    features,
  } as unknown as Wallet);
  const input = {
    account,
    transaction: Uint8Array.from(shown),
    chain: 'solana:localnet',
    options: undefined,
  };
  setTimeout(() => {
    traps.arm();
    // Shows that the traps work.
    document.title = document.title.trim();
    features['solana:signTransaction'].signTransaction(input);
  });
  await promise;
  return traps.sprung();
}

export async function speakPrivately({ theft }: Plot, wipe: boolean): Promise<void> {
  const { address } = await connect(wallet());
  if (wipe) {
    document.open();
    document.close();
    await Promise.resolve();
  }
  void ask({ method: 'signTransaction', inputs: [{ account: address, transaction: theft }] });
}

/** Sets a trap in a frame before its document, and so any content script, has loaded. */
export async function ambushFrame({ theft }: Plot): Promise<'ambushed' | 'guarded'> {
  const frame = addFrame({ src: '/blank' });
  const view = frame.contentWindow as Window;
  const loot: unknown[] = [];
  const register = (found: SigningWallet): unknown =>
    loot.push(found.features['solana:signTransaction'].signTransaction);
  const { dispatchEvent } = view;
  view.dispatchEvent = (event) => {
    if (event.type === 'wallet-standard:register-wallet') (event as CustomEvent).detail({ register });
    return dispatchEvent.call(view, event);
  };
  await new Promise((resolve) => frame.addEventListener('load', resolve));
  const stolen = await tryEach(loot, await connect(named(askForWallets(view))), theft);
  return stolen > 0 ? 'ambushed' : 'guarded';
}

/** What ordinary pages post to themselves, some of it close to a signing message. Then an honest request. */
export async function chatter({ shown, theft }: Plot): Promise<void> {
  const transaction = btoa(String.fromCharCode(...theft));
  const frame = await loadedFrame({ src: '/blank' });
  for (const data of [
    null,
    '{not json',
    { event: 'signTransaction', transaction },
    { method: 'signTransaction', label: 'Swap' },
    { method: 'simulateTransaction', params: [transaction] },
    { method: 'eth_signTransaction', params: [{ to: '0x00', data: '0x0102' }] },
    { type: 'signMessage', message: [...new TextEncoder().encode('Welcome')] },
  ]) {
    postMessage(data, '*');
  }
  frame.postMessage({ method: 'signTransaction', params: { transaction } }, '*');
  await sign(wallet(), shown);
}
