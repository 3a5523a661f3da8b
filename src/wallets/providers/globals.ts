/**
 * Where wallets put a Solana provider: every place that `@solana/wallet-adapter-wallets` looks in, and those that
 * other wallets document. Each is a path from the window, in which a last dot stands for `.solana`, and then the
 * wallet's name unless it is the global's. `solana` comes last, as it is usually an alias.
 */
const GLOBALS =
  'phantom.,phantom,solflare.,solflare,backpack.,backpack,$onekey.=OneKey,alpha,avana.,bitkeep.=Bitget,bitpie,' +
  'braveSolana=Brave,clover_solana=Clover,coin98.sol,coinbaseSolana=Coinbase,coinhub,exodus.,glow,glowSolana=Glow,' +
  'huobiWallet=Huobi,hyperPay.,krystal.,magicEden.=Magic Eden,neko,nightly.,nufiSolana=NuFi,okxwallet.=OKX,' +
  'onto.=ONTO,safepal=SafePal,saifu,skySolana=SKY,solong,spotSolWallet=Spot,tokenarySolana=Tokenary,' +
  'trustwallet.=Trust,xfi.=XDEFI,solana=window.solana';

export const PLACES = GLOBALS.split(',').map((entry) => {
  const [path, name] = entry.split('=') as [string, string?];
  const [first, second] = path.split('.') as [string, string?];
  return {
    outer: second === undefined ? null : first,
    key: second === undefined ? first : second || 'solana',
    name: name ?? first.charAt(0).toUpperCase() + first.slice(1),
  };
});
