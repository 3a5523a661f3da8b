import type { Chain } from '../chain/chain.ts';
import type { Scene } from '../guard/assess/scene.ts';
import { type Failure, lacksFunds, type Simulation } from '../guard/simulation.ts';
import { join } from '../transaction/join.ts';
import type { Message } from '../transaction/message.ts';
import { type Predecessors, simulateAfter } from './sequence.ts';

/** Each run is a call to the node, and a batch may have many parts that fail. */
const MAX_RUNS = 12;

function isSameFailure(a: Failure | null, b: Failure | null | undefined): boolean {
  return a !== null && a.name === b?.name && a.instruction === b.instruction && a.code === b.code;
}

/** The predecessors in order, cut into runs that each fit in one transaction with the message. Null if one does not. */
function inRuns(predecessors: Predecessors, message: Message): Predecessors[] | null {
  const runs: Predecessors[] = [];
  for (const next of predecessors) {
    const last = runs.at(-1);
    if (last && join([...last, next, message])) runs[runs.length - 1] = [...last, next];
    else if (join([next, message])) runs.push([next]);
    else return null;
  }
  return runs.length <= MAX_RUNS ? runs : null;
}

/**
 * Whether a transaction fails in the same way with its predecessors as without, like the buy of something that is sold
 * out. `together` is its preview after all of them, where the node could make one.
 */
export async function failsByItself(
  chain: Chain,
  predecessors: Predecessors,
  { message, simulation }: Scene,
  together: Readonly<{ simulation: Simulation }> | null,
): Promise<boolean> {
  if (!simulation.failure) return false;
  if (together) return isSameFailure(simulation.failure, together.simulation.failure);
  // Many earlier transactions may cure a lack of funds only together.
  const runs = lacksFunds(simulation) ? null : inRuns(predecessors, message);
  if (!runs) return false;
  const results = await Promise.all(runs.map((run) => simulateAfter(chain, run, message)));
  return results.every((result) => isSameFailure(simulation.failure, result?.failure));
}
