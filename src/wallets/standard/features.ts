import {
  apply,
  attempt,
  each,
  field,
  get,
  indexOf,
  isCallable,
  isObject,
  ownKeys,
  set,
  slice,
  weakTable,
} from '../built-ins.ts';
import { type Handler, lookAlike, patchMethod, wrap } from '../patch.ts';
import type { Signer } from '../signer.ts';

const SOLANA = 'solana:';

/** Guards a provider found under a vendor's feature; gives back a stand-in for one that cannot be changed. */
export type GuardExposed = (candidate: unknown) => unknown;

export function isSolanaName(name: unknown): name is string {
  return typeof name === 'string' && indexOf(name, SOLANA) === 0;
}

/**
 * Makes the function that guards a wallet's `features`. It patches in place, so that identities stay as the wallet
 * made them, and gives a look-alike (always the same one) only for what is frozen.
 */
export function featureGuard(
  signer: Signer,
  handlers: Readonly<Record<string, Handler>>,
  guardExposed: GuardExposed,
  unknownHandler: (method: string) => Handler,
): (features: unknown) => unknown {
  const lookAlikes = weakTable<object>();
  const standIn = (source: object, read: (key: PropertyKey) => unknown): object =>
    lookAlikes.get(source) ?? lookAlikes.set(source, lookAlike(source, read));

  const guardMethod = (feature: object, method: string, handler: Handler): object =>
    patchMethod(signer, feature, method, handler)
      ? feature
      : standIn(feature, (key) =>
          key === method ? wrap(signer, feature, method, get(feature, key), handler) : get(feature, key),
        );

  const guardMembers = (holder: object, guard: (value: unknown, key: PropertyKey) => unknown): object => {
    let inPlace = true;
    each(ownKeys(holder), (key) => {
      const value = attempt(() => get(holder, key));
      const guarded = guard(value, key);
      if (guarded !== value && !(set(holder, key, guarded) && get(holder, key) === guarded)) inPlace = false;
    });
    return inPlace ? holder : standIn(holder, (key) => guard(get(holder, key), key));
  };

  // A change event may carry the wallet's own features without going through the getter.
  const subscribe: Handler = (invoke, args) => {
    const listener = args[1];
    if (!isCallable(listener)) return invoke(args);
    return invoke([
      args[0],
      function (this: unknown, ...changes: unknown[]) {
        const features = field(changes[0], 'features');
        const guarded = guardFeatures(features);
        if (guarded !== features) changes[0] = { ...(changes[0] as object), features: guarded };
        return apply(listener, this, changes);
      },
    ]);
  };

  const guardFeature = (feature: unknown, name: PropertyKey): unknown => {
    if (!isObject(feature)) return feature;
    if (name === 'standard:events') return guardMethod(feature, 'on', subscribe);
    if (!isSolanaName(name)) return guardMembers(feature, guardExposed);
    const method = slice(name, SOLANA.length);
    const handler = handlers[method];
    if (handler) return guardMethod(feature, method, handler);
    // A feature from after this was written.
    return guardMembers(feature, (value, key) =>
      wrap(signer, feature, key as string, value, unknownHandler(key as string)),
    );
  };

  const guardFeatures = (features: unknown): unknown =>
    isObject(features) ? guardMembers(features, guardFeature) : features;
  return guardFeatures;
}
