import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const jupiterPerps: Program = {
  name: 'Jupiter Perps',
  addresses: ['PERPHjGBqRHArX4DySjwM6UJHiR3sWAatqfdBS2qQJu' as Address],
  known: { on: ['mainnet'], source: 'jup-ag/platform-list:src/platforms/jupiter-exchange.ts' },
};
