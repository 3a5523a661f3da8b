import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const openbookV1: Program = {
  name: 'OpenBook V1',
  addresses: ['srmqPvymJeFKQ4zGQed1GFppgkRHL9kaELCbyksJtPX' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};
