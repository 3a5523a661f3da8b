import { MEMO_PROGRAMS } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const memo: Program = {
  name: 'Memo',
  addresses: MEMO_PROGRAMS,
  known: 'built-in',
  read: () => ({ fixed: true }),
};
