import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const stakePool: Program = {
  name: 'Stake Pool',
  addresses: ['SPoo1Ku8WFXoNDMHPsrGSTSG1Y47rzgn41SLUNakuHy' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'solana-foundation/explorer:app/utils/programs.ts' },
};
