/** The test wallet puts one of these on a page whose path is `/with/` and its name. */
export const WALLETS = [
  'Core',
  'OneKey',
  'MetaMask',
  'Enkrypt',
  'Glow',
  'Trust',
  'Backpack',
  'Zerion',
] as const;

export type WalletName = (typeof WALLETS)[number];

export function pathFor(name: WalletName, rpcUrl: string): string {
  return `/with/${name}?${new URLSearchParams({ rpc: rpcUrl })}`;
}
