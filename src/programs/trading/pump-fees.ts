import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const pumpFees: Program = {
  name: 'Pump Fees',
  addresses: ['pfeeUxB6jkeY1Hxd7CsFCAjcbHA9rWtchMGdZ6VojVZ' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'pump-fun/pump-public-docs:idl/pump_fees.json' },
};
