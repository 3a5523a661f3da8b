import type { Address } from '@solana/kit';

export type Token = { mint: Address; symbol: string; decimals: number; held: Address; pool: Address };

/** What the page is told about the demo's chain. */
export type World = {
  rpcUrl: string;
  user: Address;
  friends: [Address, Address, Address];
  thief: Address;
  /** The thief's account for dollars. */
  loot: Address;
  flag: Address;
  vault: Address;
  dollar: Token;
  pearl: Token;
  /** The stand-in for a known program: its vault, and that vault's pearls. */
  launchpad: { vault: Address; pool: Address };
  feed: Address;
  hero: Address;
};

/** What the demo's server does to the chain behind the page's back. */
export type Cue = 'calm' | 'wake' | 'move-price' | 'top-up';

/** The game's account: a tag, then a u16 and a u32. */
export const HERO = { tag: 'ADVENTUR', health: 8, gold: 12, size: 16 } as const;

/** In dollars for one SOL. */
export const PRICE = { calm: 150n, moved: 190n } as const;
