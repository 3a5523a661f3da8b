import {
  apply,
  attempt,
  chainOf,
  define,
  describe,
  each,
  field,
  find,
  get,
  isArray,
  isCallable,
  isObject,
  map,
  ownKeys,
  toText,
  weakTable,
} from '../built-ins.ts';
import { lookAlike, pinGetter } from '../patch.ts';
import type { GuardProvider } from '../providers/guard-provider.ts';
import { methodHandler } from '../providers/handlers.ts';
import { type Roster, weaken } from '../signer.ts';
import { watchAccounts } from './accounts.ts';
import { standardHandlers } from './calls.ts';
import { featureGuard, isSolanaName } from './features.ts';

type Guard = (features: unknown) => unknown;

/** Gives what a dapp should have: the wallet itself, patched, or a stand-in for one that is frozen all the way down. */
export type GuardWallet = (wallet: unknown) => unknown;

const guards = weakTable<Guard>();
const ourGetters = weakTable<true>();

function isSolanaWallet(wallet: object): boolean {
  const chains = get(wallet, 'chains');
  const features = get(wallet, 'features');
  return (
    find(isArray(chains) ? chains : [], isSolanaName) !== undefined ||
    find(isObject(features) ? ownKeys(features) : [], isSolanaName) !== undefined
  );
}

/** Puts the guard on every read of `features`, on the wallet and on each prototype. False if one would not have it. */
function interceptFeatures(wallet: object, guard: Guard): boolean {
  let complete = true;
  each(chainOf(wallet), (holder) => {
    const descriptor = describe(holder, 'features');
    if (!descriptor || ourGetters.get(descriptor.get)) return;
    let { value } = descriptor;
    const { get: read } = descriptor;
    function features(this: unknown): unknown {
      const receiver = holder === wallet ? wallet : this;
      return (guards.get(receiver) ?? guard)(read ? apply(read, receiver, []) : value);
    }
    ourGetters.set(features, true);
    const write = (next: unknown): void => {
      value = next;
    };
    if (!define(holder, 'features', { get: features, set: descriptor.writable ? write : descriptor.set })) {
      complete = false;
    }
  });
  return complete;
}

function onChange(wallet: object, listener: () => void): void {
  const events = field(get(wallet, 'features'), 'standard:events');
  const on = field(events, 'on');
  if (isCallable(on)) attempt(() => apply(on, events, ['change', () => void attempt(listener)]));
}

export function walletGuard(roster: Roster, guardProvider: GuardProvider): GuardWallet {
  const results = weakTable<object>();
  const watched = weakTable<true>();

  function guardSolanaWallet(wallet: object): object {
    const signer = roster.add(toText(get(wallet, 'name')));
    const accounts = watchAccounts(wallet);
    const readFeatures = pinGetter(wallet, 'features');
    const supportsV1 = (method: string): boolean => {
      const versions = field(field(readFeatures(), `solana:${method}`), 'supportedTransactionVersions');
      return isArray(versions) && find(versions, (version) => version === 1) !== undefined;
    };
    const owner = {
      name: signer.name,
      early: signer.early,
      addresses: () => map(accounts(), ({ address }) => address),
    };
    const asProvider = {
      signer,
      source: wallet,
      publicKey: () => null,
      address: () => '',
      siblings: owner.addresses,
    };
    const guard = featureGuard(
      signer,
      standardHandlers({ signer, accounts, supportsV1 }),
      (candidate) => guardProvider(candidate, owner),
      (method) => (invoke, args) => methodHandler(asProvider, method)(invoke, args, true),
    );
    guards.set(wallet, guard);

    const intercepted = interceptFeatures(wallet, guard);
    const features = get(wallet, 'features');
    // Without our getter, patching holds only if every read gives that same object.
    const inPlace = guard(features) === features && (intercepted || get(wallet, 'features') === features);
    const signsInPublic = get(wallet, 'signTransaction') || get(wallet, 'signAndSendTransaction');
    if (!inPlace || signsInPublic) weaken(signer, 'unsealed');

    // Ours is the first listener, so new accounts and features are seen here before the page sees them.
    accounts();
    onChange(wallet, () => {
      accounts();
      guard(get(wallet, 'features'));
    });
    if (inPlace) return wallet;
    const standIn = lookAlike(wallet, (key) =>
      key === 'features' ? guard(get(wallet, key)) : get(wallet, key),
    );
    return results.set(standIn, standIn);
  }

  const guardWallet: GuardWallet = (wallet) => {
    if (!isObject(wallet)) return wallet;
    const known = results.get(wallet);
    if (known) return known;
    if (isSolanaWallet(wallet)) return results.set(wallet, guardSolanaWallet(wallet));
    // A wallet for several chains may add Solana later.
    if (!watched.get(wallet)) onChange(wallet, () => guardWallet(wallet));
    watched.set(wallet, true);
    return wallet;
  };
  return (wallet) => attempt(() => guardWallet(wallet)) ?? wallet;
}
