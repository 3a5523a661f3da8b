import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const raydiumRouter: Program = {
  name: 'Raydium Router',
  addresses: ['routeUGWgWzqBWFcrCfv8tritsqukccJPu3q5GPP3xS' as Address],
  known: { on: ['mainnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};

export const raydiumRouterOnDevnet: Program = {
  ...raydiumRouter,
  name: 'Raydium Router (devnet)',
  addresses: ['DRaybByLpbUL57LJARs3j8BitTxVfzBg351EaMr5UTCd' as Address],
  known: { on: ['devnet'], source: 'raydium-io/raydium-sdk-V2:src/common/programId.ts' },
};
