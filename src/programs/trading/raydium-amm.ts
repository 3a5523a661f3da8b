import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumAmm: Program = {
  name: 'Raydium AMM',
  addresses: ['675kPX9MHTjS2zt1qfr1NYHuzeLXfQM9H24wFSUt1Mp8' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

export const raydiumAmmOnDevnet: Program = {
  ...raydiumAmm,
  name: 'Raydium AMM (devnet)',
  addresses: ['DRaya7Kj3aMWQSy19kSjvmuwq9docCHofyP9kanQGaav' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};
