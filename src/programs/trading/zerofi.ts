import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const zerofi: Program = {
  name: 'ZeroFi',
  addresses: ['ZERor4xhbUycZ6gb9ntrhqscUcZmAbQDjEAtCf4hbZY' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
