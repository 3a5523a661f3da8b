import { SQUADS } from '../../accounts/squads/squads-state.ts';
import { anyNameBut } from '../callers-code.ts';
import type { Program } from '../program.ts';

/** Left out are `vault_transaction_execute` and `batch_execute_transaction`, which run what was proposed. */
const HARMLESS = [
  'multisig_create',
  'multisig_create_v2',
  'multisig_add_member',
  'multisig_remove_member',
  'multisig_set_time_lock',
  'multisig_change_threshold',
  'multisig_set_config_authority',
  'multisig_set_rent_collector',
  'multisig_add_spending_limit',
  'multisig_remove_spending_limit',
  'config_transaction_create',
  'config_transaction_execute',
  'vault_transaction_create',
  'transaction_buffer_create',
  'transaction_buffer_close',
  'transaction_buffer_extend',
  'vault_transaction_create_from_buffer',
  'batch_create',
  'batch_add_transaction',
  'proposal_create',
  'proposal_activate',
  'proposal_approve',
  'proposal_reject',
  'proposal_cancel',
  'proposal_cancel_v2',
  'spending_limit_use',
  'config_transaction_accounts_close',
  'vault_transaction_accounts_close',
  'vault_batch_transaction_account_close',
  'batch_accounts_close',
];

export const squads: Program = {
  name: 'Squads',
  addresses: [SQUADS],
  known: { on: ['mainnet', 'devnet'], source: 'Squads-Protocol/v4:README.md' },
  runsCallersCode: anyNameBut(HARMLESS),
};
