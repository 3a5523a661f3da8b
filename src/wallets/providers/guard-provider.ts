import {
  apply,
  attempt,
  type Callable,
  each,
  field,
  get,
  has,
  isCallable,
  isObject,
  ownKeys,
  toText,
  weakTable,
} from '../built-ins.ts';
import { unreadable } from '../errors.ts';
import { type Handler, lookAlike, patchMethod, pinGetter, wrap } from '../patch.ts';
import { type Roster, type Signer, weaken } from '../signer.ts';
import { providerHandlers } from './handlers.ts';

/** Where a provider was found: under a wallet's vendor feature, or at a global, which tells only a name. */
export type Owner = Readonly<{ name: string; early: boolean; addresses: (() => ArrayLike<string>) | null }>;

/** Gives the provider itself, patched, or a stand-in for one that is frozen. Anything else comes back as it is. */
export type GuardProvider = (candidate: unknown, owner: Owner) => unknown;

type Guarded = { result: object; signer: Signer; owner: Owner };

const guarded = weakTable<Guarded>();

export function signerOfProvider(provider: unknown): Signer | undefined {
  return guarded.get(provider)?.signer;
}

/** Other chains' providers have a `signTransaction` too, so under a vendor's feature that is not enough. */
function isProvider(candidate: object, owner: Owner): boolean {
  const offers = (method: string): boolean => isCallable(get(candidate, method));
  if (offers('signAllTransactions') || offers('signAndSendTransaction')) return true;
  if (owner.addresses === null)
    return offers('signTransaction') || (offers('request') && has(candidate, 'publicKey'));
  return offers('signTransaction') && has(candidate, 'publicKey') && !offers('signAndSubmitTransaction');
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
    const entry = guarded.set(provider, { result: provider, signer, owner });
    const publicKey = pinGetter(provider, 'publicKey');
    const handlers = providerHandlers({
      signer,
      publicKey,
      address() {
        const key = publicKey() || unreadable('The wallet is not connected.');
        const toBase58 = field(key, 'toBase58');
        return toText(isCallable(toBase58) ? apply(toBase58, key, []) : key);
      },
      siblings: () => entry.owner.addresses?.() ?? [],
    });
    let inPlace = true;
    each(ownKeys(handlers) as string[], (method) => {
      if (!patchMethod(signer, provider, method, handlers[method] as Handler)) inPlace = false;
    });
    if (!inPlace) {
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
    // A wallet that the page made must not rename a real provider, or add accounts to it.
    if (entry.owner.addresses === null && owner.addresses !== null && (owner.early || !entry.signer.early)) {
      entry.owner = owner;
      entry.signer.name = owner.name;
    }
    return entry.result;
  };
}
