import type { Chapter } from './attack.ts';
import { CORE } from './core.ts';
import { LOADER } from './loader.ts';
import { LOOKUP_TABLE } from './lookup-table.ts';
import { METADATA } from './metadata.ts';
import { MINT, MINT_2022 } from './mint.ts';
import { OTHER } from './other.ts';
import { STAKE } from './stake.ts';
import { NONCE, WALLET } from './system.ts';
import { TOKEN, TOKEN_2022 } from './token.ts';
import { TOKEN_EXTENSIONS } from './token-extensions.ts';
import { TREE } from './tree.ts';
import { VOTE } from './vote.ts';

export const CHAPTERS: readonly Chapter[] = [
  WALLET,
  TOKEN,
  TOKEN_2022,
  TOKEN_EXTENSIONS,
  MINT,
  MINT_2022,
  STAKE,
  NONCE,
  VOTE,
  LOADER,
  LOOKUP_TABLE,
  CORE,
  METADATA,
  TREE,
  OTHER,
];
