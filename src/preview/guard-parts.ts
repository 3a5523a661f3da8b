import { say } from '../accounts/phrase.ts';
import { gap, type Notice, warning } from '../accounts/reading.ts';
import type { Chain } from '../chain/chain.ts';
import { ruleNotices } from '../guard/describe/rule-notices.ts';
import { guardAsItIs } from '../guard/fit/as-it-is.ts';
import { type Guard, noGuard } from '../guard/fit/guard.ts';
import { neighboursOf } from '../guard/fit/neighbours.ts';
import type { Part } from '../guard/fit/part.ts';
import type { AppliedRule } from '../guard/rules/apply-rules.ts';
import { type Arranged, unpreviewed } from './arrange.ts';
import { carrierFor } from './bundle-carrier.ts';
import type { Observation } from './observe.ts';
import { MAX_DATA_BYTES } from './read-state.ts';
import { type Predecessors, previewAfter, simulateAfter } from './sequence.ts';
import { mapSomeAtOnce } from './share-worker.ts';
import type { PreviewRequest } from './types.ts';
import { type Trial, verify } from './verify.ts';

export type Candidate = Arranged & Readonly<{ rules: readonly AppliedRule[] }>;
export type Guarded = Readonly<{ parts: readonly Part[]; bundled: boolean }>;
export type Progress = Readonly<{ lastTry: boolean; onVerified(): void }>;

const ALREADY_SIGNED = gap(
  'already-signed',
  say`Someone else has already signed this transaction, so no guard can be added. The preview is not enforced.`,
);
const PREVIEW_ONLY = warning(
  'preview-only',
  say`This site is set to preview only, so the preview is not enforced.`,
);

/** The dapp's own bytes. They may hold the worst case by themselves; if not, `reasons` say why we add nothing. */
function untouched({ draft, ...candidate }: Candidate, asItIs: Guard, reasons: readonly Notice[]): Part {
  const { assessment, rules } = candidate;
  const skipped = ruleNotices(
    rules.map(({ clause }) => clause),
    ({ title }) => gap('rule-skipped', say`This transaction cannot be edited, so ${title} is not enforced.`),
    (others) => say`Nor are ${others}.`,
  );
  const missing = asItIs.dropped.map(({ title }) =>
    warning('site-guard', say`The site added assertions of its own, but they do not hold ${title}.`),
  );
  return {
    ...candidate,
    guard: asItIs.holds ? asItIs : noGuard(assessment),
    bytes: draft.wire.bytes,
    notices: [...candidate.notices, ...(asItIs.holds ? skipped : [...reasons, ...missing])],
    excluded: new Map(),
  };
}

function obstacleTo({ chain, state }: Observation, request: PreviewRequest, locked: boolean): Notice | null {
  if (!request.edit) return PREVIEW_ONLY;
  if (state.hasLighthouse) return locked ? ALREADY_SIGNED : null;
  return gap(
    'no-lighthouse',
    say`The guard cannot work on ${chain.network.name}: the Lighthouse program is not deployed there.`,
  );
}

/** How a candidate's guarded and bare forms are simulated. With a carrier, the guard runs after the transaction. */
function simulatorsFor(
  chain: Chain,
  candidate: Candidate,
  carried: boolean,
): Pick<Trial, 'simulate' | 'simulateBare'> {
  const { draft, assessment, predecessors } = candidate;
  const { message, simulation, now } = assessment.scene;
  const runAfter: Predecessors | null = !carried
    ? predecessors
    : predecessors
      ? [...predecessors, message]
      : [message];
  const minSlot = simulation.slot;
  return {
    simulate: (guarded, wire) =>
      runAfter ? simulateAfter(chain, runAfter, guarded) : chain.simulate(wire, { minSlot }),
    simulateBare: async (accounts) =>
      predecessors
        ? ((await previewAfter(chain, predecessors, message, now))?.simulation ?? null)
        : chain.simulate(draft.wire.bytes, { accounts, maxDataBytes: MAX_DATA_BYTES, minSlot }),
  };
}

/** Guards every transaction that needs it and can be edited, and leaves the others untouched. */
export async function guardParts(
  candidates: readonly Candidate[],
  observation: Observation,
  request: PreviewRequest,
  { lastTry, onVerified }: Progress,
): Promise<Guarded> {
  const { chain, inFlight } = observation;
  const { nonceSeconds, mayUseV1 } = request;
  const bundle =
    candidates.length === 1 && request.bundle?.network === chain.network.id ? request.bundle : null;
  const neighbours = neighboursOf(
    candidates.map(({ assessment }) => assessment),
    inFlight,
  );

  const guardOne = async (candidate: Candidate, index: number): Promise<Part> => {
    const { assessment, previewed } = candidate;
    const { signers, locked, simulation } = assessment.scene;
    if (!previewed) return untouched(candidate, noGuard(assessment), []);
    const asItIs = guardAsItIs(assessment, nonceSeconds);
    // A settled transaction that fails is one that can cost only its fee, and no rule would save that.
    if (assessment.settled && simulation.failure) return untouched({ ...candidate, rules: [] }, asItIs, []);
    const rules = candidate.rules.map(({ clause }) => clause);
    const isEnough = asItIs.holds && rules.length === 0;
    if (isEnough && (assessment.settled || locked)) return untouched(candidate, asItIs, []);
    const obstacle = obstacleTo(observation, request, locked && !bundle);
    if (obstacle) return untouched(candidate, asItIs, [obstacle]);

    const carrier = locked && bundle && signers[0] ? await carrierFor(chain, signers[0], bundle) : undefined;
    const { slack, excluded } = neighbours(assessment);
    const { bytes, notices, ...verified } = await verify({
      assessment,
      options: { slack, nonceSeconds, mayUseV1, rules, carrier },
      excluded,
      lastTry,
      ...simulatorsFor(chain, candidate, locked),
    });
    if (!bytes || (isEnough && verified.guard.dropped.length > 0)) {
      const reasons = locked ? [ALREADY_SIGNED, ...notices] : notices.length ? notices : [unpreviewed(index)];
      return untouched(candidate, asItIs, reasons);
    }
    return { ...candidate, ...verified, bytes, notices: [...candidate.notices, ...notices] };
  };
  const parts = await mapSomeAtOnce(candidates, (it, index) => guardOne(it, index).finally(onVerified));
  return {
    parts,
    bundled: parts.some(
      ({ assessment, guard }) => guard.message !== assessment.scene.message && assessment.scene.locked,
    ),
  };
}
