import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const systemExtras: Program = {
  name: 'Metaplex System Extras',
  addresses: ['SysExL2WDyJi9aRZrXorrjHJut3JwHQ7R9bTyctbNNG' as Address],
  known: { on: ['mainnet'], source: 'metaplex-foundation/developer-hub:src/components/OfficialLinks.jsx' },
};
