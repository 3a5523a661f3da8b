import type { Address } from '@solana/kit';
import { numbered } from '../callers-code.ts';
import type { Program } from '../program.ts';

/** Places in `GovernanceInstruction`. An upgrade may give a retired one a new meaning. */
const EXECUTE_TRANSACTION = 16;
const RETIRED = [5, 8, 17, 18, 20];
const SET_REALM_CONFIG_ITEM = 33;

export const governance: Program = {
  name: 'SPL Governance',
  addresses: ['GovER5Lthms3bLBqWub97yVrMmEogzX7xNjdXpPPCVZw' as Address],
  known: { on: ['mainnet', 'devnet'], source: 'Mythic-Project/solana-program-library:governance/README.md' },
  runsCallersCode: numbered([EXECUTE_TRANSACTION, ...RETIRED], SET_REALM_CONFIG_ITEM),
};
