import type { Chain } from '../chain/chain.ts';
import { describeCall, partDescriber } from '../guard/describe/describe-call.ts';
import type { Assets } from '../guard/describe/describe-part.ts';
import { dangersOf, levelOf, type Review } from '../guard/review.ts';
import { applyRules } from '../guard/rules/apply-rules.ts';
import { arrange } from './arrange.ts';
import { ensureOwnDoing, ensureUnmoved } from './consistency.ts';
import { draftsOf } from './drafts.ts';
import { networkNotices, onItsNetwork } from './find-network.ts';
import { guardParts, type Progress } from './guard-parts.ts';
import { bytesToHandOut } from './hand-out.ts';
import { type TimeCheck, watched } from './in-time.ts';
import { nameAssets } from './name-assets.ts';
import { type Observation, observe } from './observe.ts';
import { observeOffChain } from './off-chain.ts';
import { problemOf, Unsettled } from './problems.ts';
import { countSteps } from './progress.ts';
import { mapInTurns } from './share-worker.ts';
import type { Preview, PreviewRequest } from './types.ts';
import { unpreviewed } from './unpreviewed.ts';

/** How often a preview is made when the chain moves under it. */
const TRIES = 3;

/** A node nearby answers within this, and the review then need not be shown twice. */
const GRACE_MS = 20;

async function isSoon(work: Promise<unknown>): Promise<boolean> {
  const late = new Promise<false>((resolve) => setTimeout(resolve, GRACE_MS, false));
  return Promise.race([work.then(() => true), late]);
}

/** One try, from what the chain showed. It throws `Unsettled` where the chain moved under it. */
async function judge(
  observation: Observation,
  order: readonly number[],
  request: PreviewRequest,
  progress: Progress,
): Promise<Preview> {
  const { chain, state, rules, inFlight, seen } = observation;
  const arranged = await arrange(observation, { bps: request.toleranceBps, capBps: request.toleranceCapBps });
  const candidates = await mapInTurns(arranged, (it) => ({
    ...it,
    rules: applyRules(rules, it.assessment.scene),
  }));
  const [guarded, naming] = await Promise.all([
    guardParts(candidates, observation, request, progress),
    nameAssets(observation, candidates),
    ensureUnmoved(chain, arranged, state),
  ]);
  const { id, name } = chain.network;
  const drafts = seen.map(({ draft }) => draft);
  const bytes = bytesToHandOut(id, guarded, drafts, order);
  const ready = (review: Review): Preview => ({ state: 'ready', network: { id, name }, review, ...bytes });
  const describe = async (assets: Assets): Promise<Review> => {
    const call = { ...guarded, inFlight, assets, notices: networkNotices(chain, request) };
    return describeCall(call, await mapInTurns(call.parts, partDescriber(call)));
  };

  const atHand = request.onEarly && !(await isSoon(naming.whole)) && naming.atHand();
  const early = atHand && (await describe(atHand));
  const isShown = early && levelOf(early) === 'green';
  if (isShown) request.onEarly?.(ready(early));

  const review = await describe(await naming.whole);
  // What has been shown is not made again: the doubt is about accounts, and in those it found no danger.
  if (!progress.lastTry && !isShown && dangersOf(review).some(({ gap }) => !gap))
    await ensureOwnDoing(chain, arranged, state);
  return ready(review);
}

async function decodeObserveAndJudge(
  request: PreviewRequest,
  watch: (check: () => void) => void,
): Promise<Preview> {
  const { drafts, order } = draftsOf(request);
  const steps = countSteps(request, drafts.length);
  const onProven = (check: TimeCheck): void => watch(() => check(steps.taken()));
  const look = (chain: Chain, minSlot?: bigint): Promise<Observation> =>
    observe(chain, drafts, request, { onSimulated: steps.next, onProven }, minSlot);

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
  return watched((watch) => decodeObserveAndJudge(request, watch)).catch((error: unknown) => ({
    state: 'problem',
    problem: problemOf(error),
    unpreviewed: unpreviewed(request),
  }));
}
