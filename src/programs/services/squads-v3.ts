import type { Address } from '@solana/kit';
import { anyNameBut } from '../callers-code.ts';
import type { Program } from '../program.ts';

/** Left out are `execute_transaction` and `execute_instruction`, which run what was proposed. */
const HARMLESS = [
  'create',
  'add_member',
  'remove_member',
  'remove_member_and_change_threshold',
  'add_member_and_change_threshold',
  'change_threshold',
  'add_authority',
  'create_transaction',
  'activate_transaction',
  'add_instruction',
  'approve_transaction',
  'reject_transaction',
  'cancel_transaction',
];

export const squadsV3: Program = {
  name: 'Squads V3',
  addresses: ['SMPLecH534NA9acpos4G6x7uf3LWbCAwZQE9e8ZekMu' as Address],
  known: { on: ['mainnet'], source: 'Squads-Protocol/squads-mpl:README.md' },
  runsCallersCode: anyNameBut(HARMLESS),
};
