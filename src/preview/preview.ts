import type { Address } from '@solana/kit';
import { say } from '../accounts/phrase.ts';
import { type Notice, warning } from '../accounts/reading.ts';
import type { Chain } from '../chain/chain.ts';
import { assetInfo } from '../chain/names/asset-info.ts';
import type { Approved } from '../guard/approved.ts';
import { assetsOf, describeCall } from '../guard/describe/describe-call.ts';
import type { Assets } from '../guard/describe/describe-part.ts';
import { noGuard } from '../guard/fit/guard.ts';
import { applyRules } from '../guard/fit/part.ts';
import { recordOf } from '../guard/fit/record.ts';
import { arrange } from './arrange.ts';
import { ensureUnmoved } from './consistency.ts';
import { draftsOf } from './drafts.ts';
import { onItsNetwork } from './find-network.ts';
import { type Candidate, guardParts, type Progress } from './guard-parts.ts';
import { type Observation, observe } from './observe.ts';
import { problemOf, Unsettled } from './problems.ts';
import type { Preview, PreviewRequest } from './types.ts';

/** How often a preview is made when the chain moves under it. */
const TRIES = 3;

/** A token that the transaction itself creates is described from the simulation. */
async function describeAssets(
  { chain, state }: Observation,
  candidates: readonly Candidate[],
): Promise<Assets> {
  const addresses: Address[] = [...new Set(candidates.flatMap(assetsOf))];
  const { info, mints } = await chain.describeAssets(addresses);
  for (const address of addresses.filter((it) => (info[it]?.decimals ?? null) === null)) {
    const account = candidates
      .map(({ assessment }) => assessment.after.get(address) ?? state.accounts.get(address))
      .find(Boolean);
    info[address] = assetInfo(
      chain.network,
      address,
      account && { account, unixTime: state.clock.unixTimestamp },
    );
  }
  return { info, mints };
}

function networkNotices(
  { chain: { network } }: Observation,
  { namedNetwork, chains }: PreviewRequest,
): Notice[] {
  if (namedNetwork === null || namedNetwork === network.id) return [];
  const named = chains.find((chain) => chain.network.id === namedNetwork)?.network;
  // Calling real money play money is a trick. Any other mismatch is more likely a dapp on a custom network.
  const level = network.id === 'mainnet' ? 'danger' : 'warning';
  return [
    {
      ...warning(
        'other-network',
        say`The site says ${named?.name ?? 'an unknown network'}, but this transaction is for ${network.name}.`,
      ),
      level,
    },
  ];
}

async function previewOf(
  observation: Observation,
  order: readonly number[],
  request: PreviewRequest,
  progress: Progress,
): Promise<Preview> {
  const { chain, state, inFlight } = observation;
  const arranged = await arrange(observation, { bps: request.toleranceBps, capBps: request.toleranceCapBps });
  const candidates = arranged.map((it) => ({
    ...it,
    rules: applyRules(observation.rules, it.assessment.scene),
  }));
  const [{ parts, bundled }, assets] = await Promise.all([
    guardParts(candidates, observation, request, progress),
    describeAssets(observation, candidates),
    ensureUnmoved(
      chain,
      arranged.map(({ assessment }) => assessment),
      state,
    ),
  ]);

  const { id, name } = chain.network;
  const byInput = (records: readonly Approved[]): Approved[] =>
    order.flatMap((index) => records[index] ?? []);
  const unguarded = byInput(
    arranged.map(({ assessment, draft }) => recordOf(id, assessment, noGuard(assessment), draft.wire.bytes)),
  );
  const guarded = byInput(
    parts.map(({ assessment, guard, bytes }) => recordOf(id, assessment, guard, bytes)),
  );
  return {
    state: 'ready',
    network: { id, name },
    review: describeCall({ parts, inFlight, assets, notices: networkNotices(observation, request), bundled }),
    guarded: parts.every(({ guard }) => guard.holds)
      ? [...(bundled ? unguarded.slice(0, 1) : []), ...(bundled ? guarded.slice(0, 1) : guarded)]
      : null,
    unguarded,
  };
}

async function previewUntilSettled(request: PreviewRequest): Promise<Preview> {
  const { drafts, order } = draftsOf(request);
  // Each transaction is simulated twice.
  let steps = 0;
  const step = (): void =>
    request.onProgress?.(Math.min(Math.floor(++steps / 2), drafts.length), drafts.length);
  const look = (chain: Chain, minSlot?: bigint): Promise<Observation> =>
    observe(chain, drafts, request, { onSimulated: step, minSlot });

  let observation = await onItsNetwork(request.chains, drafts[0].wire, look);
  for (let tries = 1; ; tries++) {
    const lastTry = tries === TRIES;
    try {
      return await previewOf(observation, order, request, { lastTry, onVerified: step });
    } catch (error) {
      if (!(error instanceof Unsettled) || lastTry) throw error;
      steps = 0;
      observation = await look(observation.chain, error.slot);
    }
  }
}

/** From a dapp's bytes to the review and the guarded bytes. It never throws: whatever goes wrong is a problem to show. */
export function preview(request: PreviewRequest): Promise<Preview> {
  return previewUntilSettled(request).catch((error: unknown) => ({
    state: 'problem',
    problem: problemOf(error),
  }));
}
