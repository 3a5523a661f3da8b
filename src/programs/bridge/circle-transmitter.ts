import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';
import { deliversToAnyBut } from './circle-delivery.ts';
import { circleMessenger } from './circle-messenger.ts';

export const circleTransmitter: Program = {
  name: 'Circle Message Transmitter',
  addresses: ['CCTPV2Sm4AdWt5296sk4P66VBZ7bEhcARwFaaS9YPbeC' as Address],
  known: {
    on: ['mainnet'],
    source: 'sevenlabs-hq/carbon:decoders/circle-message-transmitter-v2-decoder/src/lib.rs',
  },
  runsCallersCode: deliversToAnyBut(circleMessenger),
};
