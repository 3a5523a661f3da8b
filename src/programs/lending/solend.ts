import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const solend: Program = {
  name: 'Solend',
  addresses: ['So1endDq2YkqhipRh3WViPa8hdiSpxWy6z3Z6tMCpAo' as Address],
  known: { on: ['mainnet'], source: 'solendprotocol/public:solend-sdk/src/core/constants.ts' },
};

export const solendOnDevnet: Program = {
  ...solend,
  name: 'Solend (devnet)',
  addresses: ['ALend7Ketfx5bxh6ghsCDXAoDrhvEmsXT3cynB6aPLgx' as Address],
  known: { on: ['devnet'], source: 'solendprotocol/public:solend-sdk/src/core/constants.ts' },
};
