import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const circleMessenger: Program = {
  name: 'Circle Token Messenger',
  addresses: ['CCTPV2vPZJS2u2BBsUoscuikbYjnpFmbFsvVuJdgUMQe' as Address],
  known: {
    on: ['mainnet'],
    source: 'sevenlabs-hq/carbon:decoders/circle-token-messenger-v2-decoder/src/lib.rs',
  },
};
