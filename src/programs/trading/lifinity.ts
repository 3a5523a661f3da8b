import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const lifinity: Program = {
  name: 'Lifinity',
  addresses: ['2wT8Yq49kHgDzXuPxZSaeLaH1qbmGXtEyPy64bL7aD3c' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
