import { attempt, define, each, field, isObject } from '../built-ins.ts';
import { keepAttached, listen } from '../dom.ts';
import { type Signer, weaken } from '../signer.ts';
import { type GuardProvider, signerOfProvider } from './guard-provider.ts';

/** Each global holds a provider, or holds one under `solana`. The named ones come first, as `solana` is an alias. */
const GLOBALS = [
  { key: 'phantom', name: 'Phantom' },
  { key: 'solflare', name: 'Solflare' },
  { key: 'backpack', name: 'Backpack' },
  { key: 'solana', name: 'window.solana' },
];

/**
 * A setter on the window would define a global, which makes dapps believe that a wallet is there. So we look again
 * whenever one may have arrived, and before each gesture that could lead to signing.
 */
const OCCASIONS = [
  'readystatechange',
  'DOMContentLoaded',
  'load',
  'solana#initialized',
  'phantom#initialized',
  'pointerdown',
  'keydown',
  'click',
];

export function discoverProviders(guardProvider: GuardProvider): () => void {
  const guardAt = (holder: unknown, key: string, name: string): void => {
    const found = field(holder, key);
    const result = guardProvider(found, { name, early: false, addresses: null });
    if (result === found || !isObject(holder)) return;
    if (!define(holder, key, { value: result })) weaken(signerOfProvider(found) as Signer, 'none');
  };
  const scan = (): void =>
    each(GLOBALS, ({ key, name }) => {
      attempt(() => guardAt(field(window, key), 'solana', name));
      attempt(() => guardAt(window, key, name));
    });

  keepAttached(() => {
    each(OCCASIONS, (type) => listen(window, type, scan));
    scan();
  });
  return scan;
}
