import { registerWallet } from '@wallet-standard/core';
import { StandardWallet } from './standard-wallet.ts';

// No script of the page has run yet, so only an extension that loaded earlier can answer this.
let loadedFirst = true;
window.dispatchEvent(
  new CustomEvent('wallet-standard:register-wallet', {
    detail: (): void => {
      loadedFirst = false;
    },
  }),
);
Object.defineProperty(window, 'testWalletLoadedFirst', { value: loadedFirst, configurable: true });

registerWallet(new StandardWallet());
