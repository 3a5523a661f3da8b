import { CORE_PROGRAM } from '../../solana/well-known.ts';
import { numbered } from '../callers-code.ts';
import type { Program } from '../program.ts';

/** Places in `MplAssetInstruction`. `ExecuteV1` calls any program, with the asset's own signer and the caller's. */
const EXECUTE = 31;
const UPDATE_GROUP = 41;

export const core: Program = {
  name: 'Metaplex Core',
  addresses: [CORE_PROGRAM],
  known: {
    on: ['mainnet', 'devnet'],
    source: 'metaplex-foundation/developer-hub:src/pages/en/smart-contracts/core/index.md',
  },
  runsCallersCode: numbered([EXECUTE], UPDATE_GROUP),
};
