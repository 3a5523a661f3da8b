import { attempt, define, each, field, isObject } from '../built-ins.ts';
import { keepAttached, listen } from '../dom.ts';
import { type Signer, weaken } from '../signer.ts';
import { PLACES } from './globals.ts';
import { type GuardProvider, signerOfProvider } from './guard-provider.ts';

/**
 * A setter on the window would define a global, which makes dapps believe that a wallet is there. So we look again
 * whenever one may have arrived, and before each gesture that could lead to signing. A wallet that connects with no
 * gesture still has to talk to its extension, which is a `message`.
 */
const OCCASIONS = [
  'readystatechange',
  'DOMContentLoaded',
  'load',
  'solana#initialized',
  'phantom#initialized',
  'eip6963:announceProvider',
  'message',
  'pointerdown',
  'keydown',
  'click',
];

export function scanGlobals(guardProvider: GuardProvider): void {
  each(PLACES, ({ outer, key, name }) =>
    attempt(() => {
      const holder = outer ? field(globalThis, outer) : globalThis;
      const found = field(holder, key);
      const result = guardProvider(found, { name, early: false, addresses: null });
      if (result === found || !isObject(holder)) return;
      const isReplaced = define(holder, key, { value: result }) && field(holder, key) === result;
      if (!isReplaced) weaken(signerOfProvider(found) as Signer, 'none');
    }),
  );
}

export function discoverProviders(scan: () => void): void {
  keepAttached(() => {
    each(OCCASIONS, (type) => listen(window, type, scan));
    // Some wallets arrive in a script element, whose `load` never reaches the window.
    listen(document, 'load', scan);
    scan();
  });
}
