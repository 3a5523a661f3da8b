import type { Address } from '@solana/kit';
import { say } from '../accounts/phrase.ts';
import { danger, info, type Notice, unseen } from '../accounts/reading.ts';
import type { Approved } from '../guard/approved.ts';
import { type Assessment, assess } from '../guard/assess/assessment.ts';
import {
  breaksSeal,
  conflicts,
  type Earlier,
  inventedAccount,
  predecessorsOf,
} from '../guard/assess/dependence.ts';
import type { Tolerance } from '../guard/assess/tolerance.ts';
import { alteredBy } from '../guard/fit/record.ts';
import { decodeWire } from '../transaction/wire.ts';
import { ensureSameStart } from './consistency.ts';
import type { Draft } from './drafts.ts';
import { messageReader } from './messages.ts';
import type { Observation } from './observe.ts';
import { failsByItself } from './own-failure.ts';
import { type Predecessors, previewAfter } from './sequence.ts';
import { mapInTurns } from './share-worker.ts';

/** A transaction, previewed after whichever earlier ones it needs. */
export type Arranged = Readonly<{
  draft: Draft;
  assessment: Assessment;
  predecessors: Predecessors | null;
  previewed: boolean;
  notices: readonly Notice[];
}>;

type Traits = Omit<Earlier, 'message'>;

function traitsOfApproved({ alters, guarantees, balances }: Approved): Traits {
  return {
    alters,
    guarantees,
    brings: balances.some(({ key, expected }) => key.endsWith(':SOL') && expected > 0n),
  };
}

function asEarlier(assessment: Assessment): Earlier {
  const { scene, stakes } = assessment;
  return {
    message: scene.message,
    alters: alteredBy(assessment),
    guarantees: stakes.flatMap(({ guarantees }) => guarantees),
    brings: stakes.some(({ balances }) =>
      balances.some(({ asset, expected, deposit }) => asset === 'SOL' && expected > 0n && !deposit),
    ),
  };
}

/** Read only when needed: their lookup tables may cost a round trip. */
async function earlierInFlight({ chain, inFlight }: Observation): Promise<Earlier[]> {
  const read = await messageReader(
    chain,
    inFlight.map(({ bytes }) => decodeWire(bytes)),
  );
  return inFlight.map((approved) => ({
    ...traitsOfApproved(approved),
    message: read(decodeWire(approved.bytes)),
  }));
}

/** Assesses each transaction on its own, unless it fails so, or an earlier one changes what it would pin. */
export function arrange(observation: Observation, tolerance: Tolerance): Promise<Arranged[]> {
  const { chain, seen, inFlight } = observation;
  const inBatch: Earlier[] = [];
  const approved = inFlight.map(traitsOfApproved);
  let readInFlight: Promise<Earlier[]> | undefined;
  return mapInTurns(seen, async ({ draft, scene }, index) => {
    const alone = assess(scene, tolerance);
    ensureSameStart(alone, observation.state);
    const { message, signers, now, simulation } = scene;
    let part: Arranged = { draft, assessment: alone, predecessors: null, previewed: true, notices: [] };

    const needs = (earlier: Traits): boolean =>
      (simulation.failure !== null && !alone.settled) || conflicts(earlier, alone);
    const needsFlying = approved.some(needs);
    if (needsFlying) readInFlight ??= earlierInFlight(observation);
    const flying = (needsFlying && (await readInFlight)) || [];
    // A transaction in flight may never land, or be what this one retries, so the batch alone is tried first.
    const inOrder = inBatch.some((it) => needs(it) || breaksSeal(it, alone));
    const candidates = [inOrder ? inBatch : [], flying.length ? [...flying, ...inBatch] : []];
    for (const earlier of candidates) {
      const needed = predecessorsOf(message, signers, earlier);
      const [first, ...others] = needed.map((it) => it.message);
      if (!first) continue;
      const predecessors: Predecessors = [first, ...others];
      const sequenced = await previewAfter(chain, predecessors, message, now);
      const invented = sequenced && inventedAccount(needed, { ...scene, ...sequenced });
      if (invented) part = { ...part, notices: [inventedState(invented)] };
      else if (earlier === inBatch && (await failsByItself(chain, predecessors, scene, sequenced))) continue;
      else if (sequenced && (earlier === inBatch || !sequenced.simulation.failure)) {
        const notice = info(
          'sequenced',
          say`This needs an earlier transaction to land first, and was previewed after it.`,
        );
        part = {
          draft,
          assessment: assess({ ...scene, ...sequenced }, tolerance),
          predecessors,
          previewed: true,
          notices: [notice],
        };
        if (!sequenced.simulation.failure) break;
      } else if (earlier === inBatch) part = { ...part, previewed: false, notices: [unpreviewed(index)] };
    }
    // One that fails changes nothing for those after it, but one that could not be previewed may.
    if (seen.length > 1 && (!part.assessment.scene.simulation.failure || !part.previewed))
      inBatch.push(asEarlier(part.assessment));
    return part;
  });
}

function inventedState(account: Address): Notice {
  return danger(
    'invented-state',
    say`When they run together, the transactions before this one do something to ${{ address: account }} that none of them showed. So this one is judged on the chain as it is.`,
  );
}

export function unpreviewed(index: number): Notice {
  return unseen(
    'unpreviewed',
    say`Transaction ${String(index + 1)} could not be previewed: it depends on earlier ones, and this RPC node cannot simulate them together. An endpoint with simulateBundle can.`,
  );
}
