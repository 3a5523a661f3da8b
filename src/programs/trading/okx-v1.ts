import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const okxV1: Program = {
  name: 'OKX Router V1',
  addresses: ['6m2CDdhRgxpH4WjvdzxAYbGxwdGUz5MziiL5jek2kBma' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/lib.rs' },
};
