import { SECOND_LOADER } from '../../solana/well-known.ts';
import type { Program } from '../program.ts';

export const bpfLoader: Program = {
  name: 'BPF Loader',
  addresses: [SECOND_LOADER],
  known: 'built-in',
};
