import type { Address } from '@solana/kit';
import type { Program } from '../program.ts';

export const oneDex: Program = {
  name: '1DEX',
  addresses: ['DEXYosS6oEGvk8uCDayvwEZz4qEyDJRf9nFgYCaqPMTm' as Address],
  known: { on: ['mainnet'], source: 'okxlabs/DEX-Router-Solana-V1:programs/dex-solana/src/constants.rs' },
};
