import type { Network } from '../chain.ts';
import { DEVNET_GENESIS, MAINNET_GENESIS } from '../networks.ts';

export type ListedMint = Readonly<{ address: string; symbol: string; name: string; decimals: number }>;

function mint(symbol: string, name: string, decimals: number, address: string): ListedMint {
  return { address, symbol, name, decimals };
}

const WRAPPED_SOL = mint('wSOL', 'Wrapped SOL', 9, 'So11111111111111111111111111111111111111112');

const MAINNET = [
  mint('USDC', 'USD Coin', 6, 'EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v'),
  mint('USDT', 'Tether USD', 6, 'Es9vMFrzaCERmJfrF4H2FYD4KCoNkY11McCe8BenwNYB'),
  mint('PYUSD', 'PayPal USD', 6, '2b1kV6DkPAnxd5ixfnxCpjxmKwqjjaYmCZfHsFu24GXo'),
  mint('JitoSOL', 'Jito Staked SOL', 9, 'J1toso1uCk3RLmjorhTtrVwY9HJ7X8V9yYac6Y7kGCPn'),
  mint('mSOL', 'Marinade Staked SOL', 9, 'mSoLzYCxHdYgdzU16g5QSh3i5K3z3KZK7ytfqcJm7So'),
  mint('JUP', 'Jupiter', 6, 'JUPyiwrYJFskUPiHa7hkeR8VUtAeFoSYbKedZNsDvCN'),
  mint('RAY', 'Raydium', 6, '4k3Dyjzvzp8eMZWUXbBCjEvwSkkk59S5iCNLY3QrkX6R'),
  mint('BONK', 'Bonk', 5, 'DezXAZ8z7PnrnRJjz3wXBoRgixCa6xjnB7YaB1pPB263'),
  mint('WIF', 'dogwifhat', 6, 'EKpQGSJtjMFqKZ9KQanSqYXRcF8fBopzLHYxdM65zcjm'),
];

const DEVNET = [
  mint('USDC', 'USD Coin', 6, '4zMMC9srt5Ri5X14GAgXhaHii3GnPAEERYPJgZJDncDU'),
  mint('PYUSD', 'PayPal USD', 6, 'CXk2AMBfi3TwaEL2468s6zP8xq9NxTXjp9gjMgzeUynM'),
];

export const ALL_LISTED_MINTS: readonly ListedMint[] = [WRAPPED_SOL, ...MAINNET, ...DEVNET];

/** A local chain has a mainnet account only where its operator cloned it. */
export function isLikeMainnet({ genesisHash }: Network): boolean {
  return genesisHash === MAINNET_GENESIS || genesisHash === null;
}

export function listedMint(network: Network, address: string): ListedMint | undefined {
  const listed = isLikeMainnet(network) ? MAINNET : network.genesisHash === DEVNET_GENESIS ? DEVNET : [];
  return [WRAPPED_SOL, ...listed].find((each) => each.address === address);
}
