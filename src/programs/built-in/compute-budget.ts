import { COMPUTE_BUDGET_PROGRAM_ADDRESS } from '@solana-program/compute-budget';
import type { Program } from '../program.ts';

export const computeBudget: Program = {
  name: 'Compute Budget',
  addresses: [COMPUTE_BUDGET_PROGRAM_ADDRESS],
  known: 'built-in',
  read: () => ({ fixed: true }),
};
