import { say } from '../accounts/phrase.ts';
import { gap, type Notice, warning } from '../accounts/reading.ts';
import { noGuard } from '../guard/fit/guard.ts';
import { neighboursOf } from '../guard/fit/neighbours.ts';
import type { Part } from '../guard/fit/part.ts';
import type { AppliedRule } from '../guard/rules/apply-rules.ts';
import { verifiedSigners } from '../transaction/wire.ts';
import { type Arranged, unpreviewed } from './arrange.ts';
import { carrierFor } from './bundle-carrier.ts';
import type { Observation } from './observe.ts';
import { simulateAfter } from './sequence.ts';
import type { PreviewRequest } from './types.ts';
import { verify } from './verify.ts';

export type Candidate = Arranged & Readonly<{ rules: readonly AppliedRule[] }>;
export type Guarded = Readonly<{ parts: readonly Part[]; bundled: boolean }>;
export type Progress = Readonly<{ lastTry: boolean; onVerified(): void }>;

const ALREADY_SIGNED = gap(
  'already-signed',
  say`Someone else has already signed this transaction, so no guard can be added. The preview is not enforced: all that your signature can reach is at stake.`,
);
const PREVIEW_ONLY = warning(
  'preview-only',
  say`This site is set to preview only, so the preview is not enforced.`,
);
const OTHERS_UNGUARDED = warning(
  'batch-unguarded',
  say`Another transaction of this batch cannot be guarded, so signing leaves them all unguarded.`,
);

function untouched({ draft, ...candidate }: Candidate, ...notices: readonly Notice[]): Part {
  const guard = noGuard(candidate.assessment);
  return {
    ...candidate,
    guard,
    bytes: draft.wire.bytes,
    notices: [...candidate.notices, ...notices],
    excluded: new Map(),
  };
}

/** Guards every transaction of the call, or none: the review has one Approve, and that signs only guarded bytes. */
export async function guardParts(
  candidates: readonly Candidate[],
  observation: Observation,
  request: PreviewRequest,
  { lastTry, onVerified }: Progress,
): Promise<Guarded> {
  const { chain, state } = observation;
  const signed = await Promise.all(
    candidates.map(async ({ draft }) => (await verifiedSigners(draft.wire)).length > 0),
  );
  const { bundle } = request;
  const bundled = signed.length === 1 && signed.includes(true) && bundle?.network === chain.network.id;
  const noLighthouse = gap(
    'no-lighthouse',
    say`The guard cannot work on ${chain.network.name}: the Lighthouse program is not deployed there.`,
  );
  const obstacles = candidates.map((_, index): Notice[] => {
    if (!request.edit) return [PREVIEW_ONLY];
    if (!state.hasLighthouse) return [noLighthouse];
    return signed[index] && !bundled ? [ALREADY_SIGNED] : [];
  });
  const none = (reasons: readonly (readonly Notice[])[]): Guarded => ({
    parts: candidates.map((it, index) =>
      untouched(
        it,
        ...(reasons[index]?.length || !it.previewed ? (reasons[index] ?? []) : [OTHERS_UNGUARDED]),
      ),
    ),
    bundled: false,
  });
  if (obstacles.some(({ length }) => length > 0) || candidates.some(({ previewed }) => !previewed))
    return none(obstacles);

  const neighbours = neighboursOf(
    candidates.map(({ assessment }) => assessment),
    observation.inFlight,
  );
  const guardOne = async (candidate: Candidate, index: number): Promise<Part | Notice[]> => {
    const { assessment, predecessors, rules } = candidate;
    const { message, signers, simulation } = assessment.scene;
    const { slack, excluded } = neighbours(assessment);
    const carrier = bundled && bundle && signers[0] ? await carrierFor(chain, signers[0], bundle) : undefined;
    const runAfter = carrier ? ([...(predecessors ?? []), message] as typeof predecessors) : predecessors;
    const { nonceSeconds, mayUseV1 } = request;
    const amongOthers = candidates.length + observation.inFlight.length > 1;
    const { bytes, notices, ...verified } = await verify({
      assessment,
      options: {
        amongOthers,
        slack,
        nonceSeconds,
        mayUseV1,
        rules: rules.map(({ clause }) => clause),
        carrier,
      },
      excluded,
      lastTry,
      simulate: (guarded, wire) =>
        runAfter
          ? simulateAfter(chain, runAfter, guarded)
          : chain.simulate(wire, { minSlot: simulation.slot }),
    });
    onVerified();
    if (bytes) return { ...candidate, ...verified, bytes, notices: [...candidate.notices, ...notices] };
    return bundled ? [ALREADY_SIGNED, ...notices] : notices.length ? [...notices] : [unpreviewed(index)];
  };
  const results = await Promise.all(candidates.map(guardOne));
  const parts = results.flatMap((result) => (Array.isArray(result) ? [] : [result]));
  return parts.length === results.length
    ? { parts, bundled }
    : none(results.map((result) => (Array.isArray(result) ? result : [])));
}
