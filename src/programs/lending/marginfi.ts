import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const marginfi: Program = {
  name: 'marginfi',
  addresses: ['MFv2hWf31Z9kbCa1snEPYctwafyhdvnV7FZnsebVacA' as Address],
  known: { on: ['mainnet'], source: '0dotxyz/marginfi-v2:Anchor.toml' },
};
