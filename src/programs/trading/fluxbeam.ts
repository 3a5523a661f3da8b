import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const fluxbeam: Program = {
  name: 'FluxBeam',
  addresses: ['FLUXubRmkEi2q6K3Y9kBPg9248ggaZVsoSFhtJHSrm1X' as Address],
  known: { on: ['mainnet'], source: 'sevenlabs-hq/carbon:decoders/fluxbeam-decoder/src/lib.rs' },
};
