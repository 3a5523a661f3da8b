import { KAMINO_LEND } from '../../accounts/positions/kamino-obligation.ts';
import type { Program } from '../program.ts';

export const kaminoLend: Program = {
  name: 'Kamino Lend',
  addresses: [KAMINO_LEND],
  known: { on: ['mainnet', 'devnet'], source: 'Kamino-Finance/klend:README.md' },
};
