import {
  apply,
  attempt,
  bare,
  type Callable,
  chainOf,
  describe,
  each,
  field,
  get,
  has,
  isCallable,
  isObject,
  keys,
  ownKeys,
  toText,
  weakTable,
} from '../built-ins.ts';
import { type Handler, lookAlike, patchMethod, pinGetter, wrap } from '../patch.ts';
import { type Roster, type Signer, weaken } from '../signer.ts';
import type { Provider } from './calls.ts';
import { methodHandler } from './handlers.ts';
import { reachesWallet, signsNothing } from './names.ts';

/** Where a provider was found: under a wallet's vendor feature, or at a global, which tells only a name. */
export type Owner = Readonly<{ name: string; early: boolean; addresses: (() => ArrayLike<string>) | null }>;

/** Gives the provider itself, patched, or a stand-in for one that is frozen. Anything else comes back as it is. */
export type GuardProvider = (candidate: unknown, owner: Owner) => unknown;

type Guarded = { result: object; signer: Signer; owner: Owner; patch(): boolean };

/** Asked for by name, since a getter or a proxy may give them without listing them. */
const USUAL_METHODS = [
  'signTransaction',
  'signAllTransactions',
  'signAndSendTransaction',
  'signAndSendAllTransactions',
  'signMessage',
  'signIn',
  'request',
];

const guarded = weakTable<Guarded>();

export function signerOfProvider(provider: unknown): Signer | undefined {
  return guarded.get(provider)?.signer;
}

/** Other chains' providers have a `signTransaction` too, so under a vendor's feature that is not enough. */
function isProvider(candidate: object, owner: Owner): boolean {
  const offers = (method: string): boolean => isCallable(get(candidate, method));
  if (offers('signAllTransactions') || offers('signAndSendTransaction')) return true;
  if (owner.addresses === null)
    return (
      offers('signTransaction') || (offers('request') && (has(candidate, 'publicKey') || offers('connect')))
    );
  return offers('signTransaction') && has(candidate, 'publicKey') && !offers('signAndSubmitTransaction');
}

/** A handler for every method that might sign, whether we know it or not. */
function handlersOf(provider: Provider): Readonly<Record<string, Handler>> {
  const handlers: Record<string, Handler> = bare({});
  const add = (key: string): void => {
    handlers[key] ??= methodHandler(provider, key);
  };
  each(USUAL_METHODS, add);
  each(chainOf(provider.source), (holder) =>
    each(ownKeys(holder), (key) => {
      if (typeof key !== 'string' || signsNothing(key)) return;
      const { value, get: read } = describe(holder, key) ?? bare<PropertyDescriptor>({});
      // A function with members, such as a logger, would lose them in a wrapper.
      if (reachesWallet(key) ? read || isCallable(value) : isCallable(value) && keys(value).length === 0)
        add(key);
    }),
  );
  return handlers;
}

function standInFor(
  provider: object,
  signer: Signer,
  handlers: Readonly<Record<PropertyKey, Handler>>,
): object {
  const bound = weakTable<Callable>();
  const standIn = lookAlike(provider, (key) => {
    const value = get(provider, key);
    const handler = handlers[key];
    if (handler) return wrap(signer, provider, key as string, value, handler);
    if (!isCallable(value)) return value;
    // Private fields need the real receiver, and `on` returns it for chaining.
    const forward: Callable = (...args) => {
      const result = apply(value, provider, args);
      return result === provider ? standIn : result;
    };
    return bound.get(value) ?? bound.set(value, forward);
  });
  return standIn;
}

export function providerGuard(roster: Roster): GuardProvider {
  function adopt(provider: object, owner: Owner): Guarded {
    const signer = roster.add(owner.name);
    const publicKey = pinGetter(provider, 'publicKey');
    const handlers = handlersOf({
      signer,
      source: provider,
      publicKey,
      address() {
        const key = attempt(publicKey) || '';
        const toBase58 = field(key, 'toBase58');
        return toText(isCallable(toBase58) ? apply(toBase58, key, []) : key);
      },
      siblings: () => entry.owner.addresses?.() ?? [],
    });
    const patch = (): boolean => {
      let inPlace = true;
      each(keys(handlers), (key) => {
        const isPatched = attempt(() => patchMethod(signer, provider, key, handlers[key] as Handler));
        if (isPatched === false && reachesWallet(key)) inPlace = false;
      });
      return inPlace;
    };
    const entry: Guarded = guarded.set(provider, { result: provider, signer, owner, patch });
    if (!owner.addresses) signer.provider = provider;
    if (!patch()) {
      weaken(signer, 'unsealed');
      entry.result = standInFor(provider, signer, handlers);
      guarded.set(entry.result, entry);
    }
    return entry;
  }

  return (candidate, owner) => {
    if (!isObject(candidate)) return candidate;
    const entry =
      guarded.get(candidate) ?? attempt(() => isProvider(candidate, owner) && adopt(candidate, owner));
    if (!entry) return candidate;
    // OneKey's globals are proxies that take no patch, of a provider that may have been patched since.
    if (entry.signer.protection === 'none' && entry.patch()) {
      entry.signer.protection = entry.signer.early ? 'sealed' : 'unsealed';
      entry.result = candidate;
    }
    // A wallet that the page made must not rename a real provider, or add accounts to it.
    if (entry.owner.addresses === null && owner.addresses !== null && (owner.early || !entry.signer.early)) {
      entry.owner = owner;
      entry.signer.name = owner.name;
      entry.signer.provider = null;
    }
    return entry.result;
  };
}
