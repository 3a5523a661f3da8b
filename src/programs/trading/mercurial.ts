import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const mercurial: Program = {
  name: 'Mercurial',
  addresses: ['MERLuDFBMmsHnsBPZw2sDQZHvXFMwp8EdjudcU2HKky' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/meteora.ts' },
};
