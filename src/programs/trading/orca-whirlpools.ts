import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const orcaWhirlpools: Program = {
  name: 'Orca Whirlpools',
  addresses: ['whirLbMiicVdio4qvUfM5KAg6Ct8VwpYzGff3uctyCc' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'orca-so/whirlpools:README.md' },
};
