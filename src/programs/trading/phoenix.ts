import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const phoenix: Program = {
  name: 'Phoenix',
  addresses: ['PhoeNiXZ8ByJGLkxNfZRnkUfjvmuYqLR89jjFHGqdXY' as Address],
  known: { on: ['mainnet'], source: 'sevenlabs-hq/carbon:decoders/phoenix-v1-decoder/src/lib.rs' },
};
