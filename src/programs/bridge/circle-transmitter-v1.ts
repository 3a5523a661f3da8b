import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';
import { deliversToAnyBut } from './circle-delivery.ts';
import { circleMessengerV1 } from './circle-messenger-v1.ts';

export const circleTransmitterV1: Program = {
  name: 'Circle Message Transmitter V1',
  addresses: ['CCTPmbSD7gX1bxKPAmg77w8oFzNFpaQiQUWD43TKaecd' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/circle.ts' },
  runsCallersCode: deliversToAnyBut(circleMessengerV1),
};
