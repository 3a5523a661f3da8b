import { installBackpack } from '../compat/wallets/backpack.ts';
import { installEnkrypt } from '../compat/wallets/enkrypt.ts';
import { installGlow } from '../compat/wallets/glow.ts';
import type { WalletName } from '../compat/wallets/names.ts';
import { installCore, installMetaMask, installOneKey } from '../compat/wallets/real.ts';
import { installTrust } from '../compat/wallets/trust.ts';
import { installZerion } from '../compat/wallets/zerion.ts';

// As a content script of the test wallet's, each of these loads before or after Lightkeeper as a real one would.
const INSTALLERS: Record<WalletName, () => void> = {
  Core: installCore,
  OneKey: installOneKey,
  MetaMask: installMetaMask,
  Enkrypt: installEnkrypt,
  Glow: installGlow,
  Trust: installTrust,
  Backpack: installBackpack,
  Zerion: installZerion,
};

INSTALLERS[location.pathname.split('/').at(-1) as WalletName]();
