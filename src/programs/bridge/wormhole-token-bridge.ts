import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const wormholeTokenBridge: Program = {
  name: 'Wormhole Token Bridge',
  addresses: ['wormDTUJ6AWPNvk59vGQbDvGJmqbDTdgWgAqcLBCgUb' as Address],
  known: {
    on: ['mainnet'],
    source: 'wormhole-foundation/wormhole-sdk-ts:core/base/src/constants/contracts/tokenBridge.ts',
  },
};

export const wormholeTokenBridgeOnDevnet: Program = {
  ...wormholeTokenBridge,
  name: 'Wormhole Token Bridge (devnet)',
  addresses: ['DZnkkTmCiFWfYTfT41X3Rd1kDgozqzxWaHqsw6W4x2oe' as Address],
  known: {
    on: ['devnet'],
    source: 'wormhole-foundation/wormhole-sdk-ts:core/base/src/constants/contracts/tokenBridge.ts',
  },
};
