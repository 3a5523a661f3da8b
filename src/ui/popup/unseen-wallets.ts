import type { UntrustedClues } from '../../protocol/page-messages.ts';

/** A wallet that signs outside the page's wallets, and its traces: a frame's domain, a stored key's start, a USB maker. */
type Traces = Readonly<{ name: string; frame?: string; stored?: string; vendor?: number; isAdapter?: true }>;

const UNSEEN: readonly Traces[] = [
  { name: 'WalletConnect', stored: 'wc@2:', frame: 'verify.walletconnect.org', isAdapter: true },
  { name: 'Solflare’s web wallet', frame: 'connect.solflare.com' },
  { name: 'Privy', stored: 'privy:', frame: 'auth.privy.io' },
  { name: 'Web3Auth', stored: 'Web3Auth-', frame: 'web3auth.io' },
  { name: 'Magic', frame: 'auth.magic.link' },
  { name: 'Turnkey', frame: 'turnkey.com' },
  { name: 'Torus', frame: 'tor.us', isAdapter: true },
  { name: 'Ledger', vendor: 0x2c97, isAdapter: true },
  { name: 'Trezor', frame: 'connect.trezor.io', isAdapter: true },
  ...['Keystone', 'Particle', 'Fractal', 'Salmon'].map((name) => ({ name, isAdapter: true as const })),
];

/** `listed` are the wallets that are wrapped: one of them that wallet-adapter remembers is seen, whatever its name. */
export function unseenWallets(
  { frames, stored, chosen, vendors }: UntrustedClues,
  listed: readonly string[],
): string[] {
  return UNSEEN.filter(
    (traces) =>
      frames.some((host) => traces.frame && `.${host}`.endsWith(`.${traces.frame}`)) ||
      stored.some((key) => traces.stored && key.startsWith(traces.stored)) ||
      vendors.some((vendor) => vendor === traces.vendor) ||
      (traces.isAdapter && chosen === JSON.stringify(traces.name) && !listed.includes(traces.name)),
  ).map(({ name }) => name);
}
