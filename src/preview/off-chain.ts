import { ChainError } from '../chain/chain-error.ts';
import { needsNoChain } from '../guard/assess/settled.ts';
import type { Accounts } from '../solana/account.ts';
import { readMessage } from '../transaction/read-message.ts';
import type { Draft } from './drafts.ts';
import { lookUp } from './look-up.ts';
import type { Observation } from './observe.ts';
import { Refusal } from './problems.ts';
import type { PreviewRequest } from './types.ts';

/**
 * A sign-in by memo is never sent, so it often has a blockhash that no network knows. Its bytes show that it can
 * cost only its fee, and that needs no chain. Null for any other request, and for any other cause.
 */
export function observeOffChain(
  drafts: readonly Draft[],
  { chains: [chain] }: PreviewRequest,
  cause: unknown,
): Observation | null {
  const isUnplaced =
    cause instanceof ChainError || (cause instanceof Refusal && cause.problem.code === 'expired');
  if (!chain || !isUnplaced || !drafts.every(({ wire }) => needsNoChain(wire))) return null;

  const accounts: Accounts = new Map();
  const clock = { slot: 0n, epoch: 0n, unixTimestamp: 0n };
  const rent = (): bigint => 0n;
  const failure = { name: 'BlockhashNotFound' };
  const simulation = {
    slot: 0n,
    failure,
    logs: [],
    unitsConsumed: 0,
    after: accounts,
    innerInstructions: [],
  };
  const common = { locked: false, cluster: null, now: accounts, before: accounts, simulation, clock, rent };
  const seen = drafts.map((draft) => ({
    draft,
    scene: { ...common, message: readMessage(draft.wire, new Map()), signers: draft.signers },
  }));
  return {
    chain,
    state: { accounts, slots: [0n, 0n], clock, rent, hasLighthouse: false },
    rules: [],
    inFlight: [],
    stated: lookUp(chain, []),
    seen,
  };
}
