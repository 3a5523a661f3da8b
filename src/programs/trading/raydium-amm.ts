import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumAmm: Program = {
  name: 'Raydium AMM',
  addresses: ['675kPX9MHTjS2zt1qfr1NYHuzeLXfQM9H24wFSUt1Mp8' as Address],
  known: { on: ['mainnet'], source: 'solana-foundation/explorer' },
};
