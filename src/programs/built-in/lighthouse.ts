import { LIGHTHOUSE, onlyAsserts } from '../../lighthouse/program.ts';
import type { Program } from '../program.ts';

export const lighthouse: Program = {
  name: 'Lighthouse',
  addresses: [LIGHTHOUSE],
  read: (instruction) => ({ fixed: onlyAsserts(instruction) }),
};
