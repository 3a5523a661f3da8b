import type { Chain } from '../chain/chain.ts';
import { describeCall } from '../guard/describe/describe-call.ts';
import { dangersOf } from '../guard/review.ts';
import { applyRules } from '../guard/rules/apply-rules.ts';
import { arrange } from './arrange.ts';
import { ensureOwnDoing, ensureUnmoved } from './consistency.ts';
import { draftsOf } from './drafts.ts';
import { networkNotices, onItsNetwork } from './find-network.ts';
import { guardParts, type Progress } from './guard-parts.ts';
import { bytesToHandOut } from './hand-out.ts';
import { nameAssets } from './name-assets.ts';
import { type Observation, observe } from './observe.ts';
import { observeOffChain } from './off-chain.ts';
import { problemOf, Unsettled } from './problems.ts';
import { countSteps } from './progress.ts';
import { readPayees } from './read-payees.ts';
import type { Preview, PreviewRequest } from './types.ts';
import { unpreviewed } from './unpreviewed.ts';

/** How often a preview is made when the chain moves under it. */
const TRIES = 3;

/** One try, from what the chain showed. It throws `Unsettled` where the chain moved under it. */
async function judge(
  observation: Observation,
  order: readonly number[],
  request: PreviewRequest,
  progress: Progress,
): Promise<Preview> {
  const { chain, state, rules, inFlight, seen } = observation;
  const arranged = await arrange(observation, { bps: request.toleranceBps, capBps: request.toleranceCapBps });
  const candidates = arranged.map((it) => ({ ...it, rules: applyRules(rules, it.assessment.scene) }));
  const [guarded, named, payees] = await Promise.all([
    guardParts(candidates, observation, request, progress),
    nameAssets(observation, candidates),
    readPayees(chain, candidates),
    ensureUnmoved(chain, arranged, state),
  ]);
  const assets = { ...named, payees };
  const review = describeCall({ ...guarded, inFlight, assets, notices: networkNotices(chain, request) });
  if (!progress.lastTry && dangersOf(review).some(({ gap }) => !gap))
    await ensureOwnDoing(chain, arranged, state);
  const { id, name } = chain.network;
  const drafts = seen.map(({ draft }) => draft);
  return { state: 'ready', network: { id, name }, review, ...bytesToHandOut(id, guarded, drafts, order) };
}

async function decodeObserveAndJudge(request: PreviewRequest): Promise<Preview> {
  const { drafts, order } = draftsOf(request);
  const steps = countSteps(request, drafts.length);
  const look = (chain: Chain, minSlot?: bigint): Promise<Observation> =>
    observe(chain, drafts, request, { onSimulated: steps.next, minSlot });

  let observation = await onItsNetwork(request.chains, drafts[0].wire, look).catch(
    (error: unknown) => observeOffChain(drafts, request, error) ?? Promise.reject(error),
  );
  for (let tries = 1; ; tries++) {
    const lastTry = tries === TRIES;
    try {
      return await judge(observation, order, request, { lastTry, onVerified: steps.next });
    } catch (error) {
      if (!(error instanceof Unsettled) || lastTry) throw error;
      steps.restart();
      observation = await look(observation.chain, error.slot);
    }
  }
}

/** From a dapp's bytes to the review and the guarded bytes. It never throws: whatever goes wrong is a problem to show. */
export function preview(request: PreviewRequest): Promise<Preview> {
  return decodeObserveAndJudge(request).catch((error: unknown) => ({
    state: 'problem',
    problem: problemOf(error),
    unpreviewed: unpreviewed(request),
  }));
}
