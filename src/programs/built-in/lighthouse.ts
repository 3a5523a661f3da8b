import { LIGHTHOUSE, onlyAsserts } from '../../lighthouse/program.ts';
import type { Program } from '../program.ts';

export const lighthouse: Program = {
  name: 'Lighthouse',
  addresses: [LIGHTHOUSE],
  known: 'built-in',
  read: (instruction) => ({ fixed: onlyAsserts(instruction) }),
};
