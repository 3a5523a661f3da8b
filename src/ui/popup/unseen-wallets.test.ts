import { expect, test } from 'vitest';
import { unseenWallets } from './unseen-wallets.ts';

const NONE = { frames: [], stored: [], chosen: null, vendors: [] };

test.each([
  [{ frames: ['', 'connect.solflare.com'] }, ['Solflare’s web wallet']],
  [{ frames: ['wallet.web3auth.io'], stored: ['wc@2:client:0.3//session'] }, ['WalletConnect', 'Web3Auth']],
  [{ vendors: [0x2c97] }, ['Ledger']],
  [{ chosen: '"Ledger"' }, ['Ledger']],
  [{ chosen: '"Salmon"' }, []],
  [{ chosen: '"Phantom"', frames: ['actor.us', 'youtube.com'], stored: ['theme'], vendors: [1] }, []],
])('beside a wrapped Salmon, the clues %j point to %j', (clues, names) => {
  expect(unseenWallets({ ...NONE, ...clues }, ['Salmon'])).toEqual(names);
});
