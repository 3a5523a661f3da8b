import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const tensorAmm: Program = {
  name: 'Tensor AMM',
  addresses: ['TAMM6ub33ij1mbetoMyVBLeKY5iP41i4UPUJQGkhfsg' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/tensor.ts' },
  listsNfts: true,
};
