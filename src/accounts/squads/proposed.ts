import type { Address } from '@solana/kit';
import type { Accounts } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { anchorTag, hasAnchorTag } from '../../solana/anchor.ts';
import { orNull, viewOf } from '../../solana/layout.ts';
import type { Instruction, Message } from '../../transaction/message.ts';
import { proposedAddress } from './squads-addresses.ts';
import {
  BATCH,
  BATCH_TRANSACTION,
  CONFIG_TRANSACTION,
  type ConfigAction,
  PROPOSAL,
  type ProposedMessage,
  SQUADS,
  VAULT_TRANSACTION,
} from './squads-state.ts';

/** What a proposal would do: change the multisig, or run instructions with a vault's signature. */
export type Proposed = Readonly<
  { actions: readonly ConfigAction[] } | { instructions: readonly Instruction[] }
>;

const [CREATE_PROPOSAL, CREATE_TRANSACTION] = [
  anchorTag('proposal_create'),
  anchorTag('vault_transaction_create'),
];
/** In the instruction that stores a message: the number of its keys, which follow. */
const KEY_COUNT = 17;
/** Of a longer batch nothing is told. */
const MAX_STEPS = 32;

function stepsOf(multisig: Address, index: bigint, size: number): Address[] {
  return Array.from({ length: size }, (_, step) => proposedAddress(multisig, index, step + 1));
}

/** Null where an account is in a lookup table, whose entries could change before the proposal runs. */
function instructionsOf({ keys, instructions }: ProposedMessage): Instruction[] | null {
  const read = instructions.flatMap(({ program, accounts, data }) => {
    const [address, listed] = [keys[program], [...accounts].flatMap((at) => keys[at] ?? [])];
    return address && listed.length === accounts.length ? { program: address, accounts: listed, data } : [];
  });
  return read.length === instructions.length ? read : null;
}

/** Null unless all of it is at hand. */
export function proposedBy(multisig: Address, index: bigint, accounts: Accounts): Proposed | null {
  const account = accounts.get(proposedAddress(multisig, index));
  const [config, batch] = [CONFIG_TRANSACTION.in(account), BATCH.in(account)];
  if (config) return config;
  if (batch && batch.size > MAX_STEPS) return null;
  const stored = batch
    ? stepsOf(multisig, index, batch.size).map((step) => BATCH_TRANSACTION.in(accounts.get(step)))
    : [VAULT_TRANSACTION.in(account)];
  const lists = stored.map((it) => it && instructionsOf(it.message));
  return lists.includes(null) ? null : { instructions: lists.flatMap((list) => list ?? []) };
}

function namedBy(instruction: Instruction): Address[] {
  const { accounts, data } = instruction;
  const [multisig] = accounts;
  if (multisig && hasAnchorTag(data, CREATE_PROPOSAL))
    return [proposedAddress(multisig, viewOf(instruction).getBigUint64(8, true))];
  const count = hasAnchorTag(data, CREATE_TRANSACTION) ? (data[KEY_COUNT] ?? 0) : 0;
  return Array.from({ length: count }, (_, at) => addressAt(data, KEY_COUNT + 1 + 32 * at));
}

/**
 * A vote lists only the proposal. These are the accounts that lead from the ones at hand to what it would do, and
 * to the balances that it would draw on.
 */
export function behindProposals(messages: readonly Message[], accounts: Accounts): Address[] {
  const created = messages
    .flatMap(({ instructions }) => instructions)
    .flatMap((it) => (it.program === SQUADS && orNull(() => namedBy(it))) || []);
  const stored = [...accounts.values()].flatMap((account) => {
    const [proposal, batch] = [PROPOSAL.in(account), BATCH.in(account)];
    if (proposal) return proposedAddress(proposal.multisig, proposal.index);
    if (batch) return stepsOf(batch.multisig, batch.index, Math.min(batch.size, MAX_STEPS));
    return (VAULT_TRANSACTION.in(account) ?? BATCH_TRANSACTION.in(account))?.message.keys ?? [];
  });
  return [...new Set([...created, ...stored])];
}
