import {
  apply,
  attempt,
  type Callable,
  define,
  describe,
  field,
  freeze,
  indexOf,
  isCallable,
  isObject,
  map,
  unbind,
} from '../built-ins.ts';
import { emit, keepAttached, listen } from '../dom.ts';
import type { GuardWallet } from './guard-wallet.ts';

const APP_READY = 'wallet-standard:app-ready';
const REGISTER = 'wallet-standard:register-wallet';

const targetPrototype = EventTarget.prototype;
const setPrototype = Set.prototype;
const { add: addToSet } = Set.prototype;
const sourceOf = unbind(Function.prototype.toString);

/**
 * A dapp can put a wallet straight into its own `@wallet-standard/app` registry, with no event, as
 * `registerWalletAdapter` does. The registry's `register` first asks its set whether it has the wallet; answering
 * yes for a probe registers nothing and shows us the set, whose `add` then guards each wallet that enters.
 */
function watchRegistry(register: unknown, guardWallet: GuardWallet): void {
  const original = describe(setPrototype, 'has');
  if (!isCallable(register) || !original) return;
  const source = sourceOf(register);
  if (indexOf(source, '.filter(') < 0 || indexOf(source, '.has(') < 0) return;

  const probe = {};
  function add(this: unknown, wallet: unknown): unknown {
    guardWallet(wallet);
    return apply(addToSet, this, [wallet]);
  }
  function has(this: object, value: unknown): unknown {
    if (value !== probe) return apply(original?.value, this, [value]);
    define(this, 'add', { value: add, configurable: true, writable: true });
    return true;
  }
  if (!define(setPrototype, 'has', { value: has })) return;
  try {
    const unregister = register(probe);
    if (isCallable(unregister)) unregister();
  } finally {
    define(setPrototype, 'has', original);
  }
}

/** Collects wallets as an app would, by announcing and by listening, so that load order cannot matter. */
export function discoverWallets(guardWallet: GuardWallet, onActivity: () => void): void {
  let substituting = false;

  const substitute = (api: unknown): object =>
    freeze({
      register: (...wallets: unknown[]) =>
        apply(field(api, 'register') as Callable, api, map(wallets, guardWallet)),
    });

  // A wallet that loaded before us hears `app-ready` first, so a stand-in has to go in before the event is out.
  // This touches every event of the page, and is done only once a wallet needs it.
  const hookDispatch = (): void => {
    const { dispatchEvent } = targetPrototype;
    define(targetPrototype, 'dispatchEvent', {
      value: function (this: unknown, ...args: unknown[]) {
        if (field(args[0], 'type') === APP_READY) {
          const api = field(args[0], 'detail');
          attempt(() => watchRegistry(field(api, 'register'), guardWallet));
          define(args[0] as object, 'detail', { value: substitute(api), configurable: true });
        }
        return apply(dispatchEvent, this, args);
      },
    });
  };

  const api = freeze({
    register(...wallets: unknown[]): () => void {
      map(wallets, (wallet) => {
        if (guardWallet(wallet) === wallet || substituting) return;
        substituting = true;
        hookDispatch();
      });
      onActivity();
      return () => {};
    },
  });

  const onRegister = (event: Event): void => {
    const callback = field(event, 'detail');
    if (!isCallable(callback)) return;
    attempt(() => callback(api));
    if (substituting)
      define(event, 'detail', { value: (app: unknown) => callback(substitute(app)), configurable: true });
  };

  const onAppReady = (event: Event): void => {
    const app = field(event, 'detail');
    if (app === api || !isObject(app)) return;
    attempt(() => watchRegistry(field(app, 'register'), guardWallet));
    // A wallet that only listens, or whose announcement fell just after a `document.open()`, is found here.
    if (!substituting) emit(window, APP_READY, api);
    onActivity();
  };

  keepAttached(() => {
    listen(window, REGISTER, onRegister);
    listen(window, APP_READY, onAppReady);
    emit(window, APP_READY, api);
  });
}
