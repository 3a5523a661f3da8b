import { bytesEqual } from '@solana/kit';
import type { Chain } from '../chain/chain.ts';
import { clusterOf } from '../chain/networks.ts';
import type { Approved } from '../guard/approved.ts';
import type { Scene } from '../guard/assess/scene.ts';
import type { Rule } from '../guard/rules/rule.ts';
import { ruleAccounts } from '../guard/rules/rule-guarantees.ts';
import type { Simulation } from '../guard/simulation.ts';
import { least } from '../solana/numbers.ts';
import { oncePer } from '../solana/remember.ts';
import { isBudget } from '../transaction/budget.ts';
import type { Message } from '../transaction/message.ts';
import { decodeWire, verifiedSigners } from '../transaction/wire.ts';
import type { Draft } from './drafts.ts';
import { type Planned, type TimeCheck, timeCheck } from './in-time.ts';
import { type Lookup, lookUp } from './look-up.ts';
import { messageReader } from './messages.ts';
import { accountsOf } from './own-accounts.ts';
import { expired, invalidRequest } from './problems.ts';
import { readState, type State } from './read-state.ts';
import { mapSomeAtOnce } from './share-worker.ts';
import { simulateCapped } from './simulate-capped.ts';
import { statedMints } from './stated-mints.ts';
import type { PreviewRequest } from './types.ts';

export type Observation = Readonly<{
  chain: Chain;
  state: State;
  rules: readonly Rule[];
  /** Approved earlier by any of the same accounts, and not yet landed. */
  inFlight: readonly Approved[];
  /** The tokens that the instructions name. They are looked up beside the simulation. */
  stated: Lookup;
  /** Each transaction on its own. */
  seen: readonly Readonly<{ draft: Draft; scene: Scene }>[];
}>;

/** The runtime reports these only after it has found the blockhash or nonce, so they prove the network. */
const AFTER_LIFETIME_CHECK: readonly string[] = [
  'AccountNotFound',
  'AlreadyProcessed',
  'InsufficientFundsForFee',
  'InsufficientFundsForRent',
  'InvalidAccountForFee',
  'InvalidProgramForExecution',
  'MaxLoadedAccountsDataSizeExceeded',
  'ProgramAccountNotFound',
  'UnbalancedTransaction',
];

/** Guarantees made from one network's balances would hold nothing on another, so an unproven network is never used. */
function ensureProven({ failure }: Simulation, { instructions }: Message, { network }: Chain): void {
  if (!failure || AFTER_LIFETIME_CHECK.includes(failure.name)) return;
  if (failure.name === 'BlockhashNotFound') throw expired();
  // The budget is read before the blockhash is looked for, and raising it could repair a broken one.
  const failed = instructions[failure.instruction ?? -1];
  if (failed && !isBudget(failed)) return;
  throw invalidRequest(`${network.name} refuses this transaction before running it (${failure.name}).`);
}

/** Two batches may share a blockhash, and each part of one is then compared with each of the other. */
const messageBytesOf = oncePer(({ bytes }: Approved) => decodeWire(bytes).messageBytes);

function isSameMessage(approved: Approved, { wire }: Draft): boolean {
  return (
    approved.lifetime === wire.compiled.lifetimeToken &&
    bytesEqual(messageBytesOf(approved), wire.messageBytes)
  );
}

/** Reads the accounts and simulates each transaction. For a single one that is one round trip. */
export async function observe(
  chain: Chain,
  drafts: readonly [Draft, ...Draft[]],
  request: PreviewRequest,
  watchers: Readonly<{ onSimulated(): void; onProven(check: TimeCheck): void }>,
  minSlot?: bigint,
): Promise<Observation> {
  const read = await messageReader(
    chain,
    drafts.map(({ wire }) => wire),
  );
  const plan = (draft: Draft): Planned => ({ draft, message: read(draft.wire) });
  const planned = [plan(drafts[0]), ...drafts.slice(1).map(plan)] as const;
  const messages = planned.map(({ message }) => message);
  const signers = [...new Set(drafts.flatMap((draft) => draft.signers))];
  const rules = request.edit ? request.rules.filter(({ network }) => network === chain.network.id) : [];
  const ruled = rules.flatMap(({ condition }) =>
    signers.flatMap((signer) => ruleAccounts(condition, signer)),
  );
  const reading = readState(chain, messages, signers, ruled, minSlot);
  const earlier = request.inFlight(chain);

  const look = async ({ draft, message }: Planned): Promise<Observation['seen'][number]> => {
    let simulation = await simulateCapped(chain, draft, message, reading, minSlot);
    ensureProven(simulation, message, chain);
    if (draft === drafts[0]) watchers.onProven(timeCheck(chain, planned, request.edit));
    const { accounts, slots, clock, rent } = await reading;
    // An older node does not say what a simulation began with, and one from before the read cannot be checked later.
    // A second try, made because the chain moved, takes no such simulation from any node.
    if ((!simulation.lamportsBefore || minSlot !== undefined) && simulation.slot < slots[1]) {
      simulation = await simulateCapped(chain, draft, message, reading, slots[1]);
      ensureProven(simulation, message, chain);
    }
    watchers.onSimulated();
    // Bytes that we guarded for one of the user's accounts must reach the next one as they are.
    const isOurs = (await earlier).some((it) => it.assertions.length > 0 && isSameMessage(it, draft));
    const locked = isOurs || (await verifiedSigners(draft.wire)).length > 0;
    const own = accountsOf(message, messages, accounts, ruled);
    const state = { now: own, before: own, clock, rent, cluster: clusterOf(chain.network) };
    return { draft, scene: { ...state, message, signers: draft.signers, locked, simulation } };
  };
  // The first proves the network before the others are sent to it.
  const proving = look(planned[0]);
  const stated = lookUp(chain, messages.flatMap(statedMints));
  const [first, state, approved] = await Promise.all([proving, reading, earlier]);
  // What has landed is no longer counted as in flight, so the balances must have it.
  if (minSlot === undefined && chain.predatesLanding(least(state.slots[0], first.scene.simulation.slot)))
    return observe(chain, drafts, request, watchers, 0n);
  const others = await mapSomeAtOnce(planned.slice(1), look);
  // The same message lands only once, however often it is signed.
  const inFlight = approved.filter(
    (it) =>
      it.signers.some((signer) => signers.includes(signer)) &&
      !drafts.some((draft) => isSameMessage(it, draft)),
  );
  return { chain, state, rules, inFlight, stated, seen: [first, ...others] };
}
