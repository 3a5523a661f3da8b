import { LOOKUP_TABLE_PROGRAM } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const lookupTable: Program = {
  name: 'Address Lookup Table',
  addresses: [LOOKUP_TABLE_PROGRAM],
  known: 'built-in',
};
