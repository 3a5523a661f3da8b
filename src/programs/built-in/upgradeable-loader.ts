import { UPGRADEABLE_LOADER } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const upgradeableLoader: Program = {
  name: 'Upgradeable Loader',
  addresses: [UPGRADEABLE_LOADER],
  known: 'built-in',
};
