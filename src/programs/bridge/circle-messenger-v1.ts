import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const circleMessengerV1: Program = {
  name: 'Circle Token Messenger V1',
  addresses: ['CCTPiPYPc6AsJuwueEnWgSgucamXDZwBd53dQ11YiKX3' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/circle.ts' },
};
