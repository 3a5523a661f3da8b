import { VOTE_PROGRAM } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const vote: Program = {
  name: 'Vote',
  addresses: [VOTE_PROGRAM],
  known: 'built-in',
};
