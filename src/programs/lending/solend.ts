import { SOLEND, SOLEND_ON_DEVNET } from '../../accounts/positions/solend-obligation.ts';
import type { Program } from '../program.ts';

export const solend: Program = {
  name: 'Solend',
  addresses: [SOLEND],
  known: { on: ['mainnet'], source: 'solendprotocol/public:solend-sdk/src/core/constants.ts' },
};

export const solendOnDevnet: Program = {
  ...solend,
  name: 'Solend (devnet)',
  addresses: [SOLEND_ON_DEVNET],
  known: { on: ['devnet'], source: 'solendprotocol/public:solend-sdk/src/core/constants.ts' },
};
