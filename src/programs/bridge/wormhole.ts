import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const wormhole: Program = {
  name: 'Wormhole',
  addresses: ['worm2ZoG2kUd4vFXhvjh93UUH596ayRfgQ2MgjNMTth' as Address],
  known: {
    on: ['mainnet'],
    source: 'wormhole-foundation/wormhole-sdk-ts:core/base/src/constants/contracts/core.ts',
  },
};

export const wormholeOnDevnet: Program = {
  ...wormhole,
  name: 'Wormhole (devnet)',
  addresses: ['3u8hJUVTA4jH1wYAyUur7FFZVQ8H635K3tSHHF4ssjQ5' as Address],
  known: {
    on: ['devnet'],
    source: 'wormhole-foundation/wormhole-sdk-ts:core/base/src/constants/contracts/core.ts',
  },
};
