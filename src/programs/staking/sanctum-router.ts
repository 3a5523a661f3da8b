import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const sanctumRouter: Program = {
  name: 'Sanctum Router',
  addresses: ['stkitrT1Uoy18Dk1fTrgPw8W6MVzoCfYoAFT4MLsmhq' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/sanctum.ts' },
};
