import { runNotice } from '../../guard/describe/one-way.ts';
import type { Giving } from '../../guard/review.ts';
import type { Preview } from '../../preview/types.ts';
import { type Caller, sitesOf } from '../../protocol/sender.ts';
import { openShelf, type Shelf } from '../shelf.ts';

// A theft can be cut into requests that each look like a payment. So what a site was given lately is added up.

const RUN_MS = 30 * 60_000;
/** Longer than a blockhash lives. A balance that has not fallen by then never will, and the next request is a retry. */
const LANDS_WITHIN_MS = 90_000;
const MAX_STEPS = 1_000;

type Step = Giving & Readonly<{ network: string; at: number }>;

export const runs: Shelf<Readonly<{ id: string; steps: readonly Step[] }>> = openShelf('session', 'runs');

function stepsOn(site: string, now: number): Step[] {
  return (runs.get(site)?.steps ?? []).filter(({ at }) => now - at < RUN_MS);
}

export async function addToRun(caller: Caller, preview: Preview, at = Date.now()): Promise<void> {
  if (preview.state !== 'ready' || !preview.review.givings?.length) return;
  const added = preview.review.givings.map((giving) => ({ ...giving, network: preview.network.id, at }));
  for (const { id } of runs.all()) if (stepsOn(id, at).length === 0) await runs.remove(id);
  for (const id of sitesOf(caller))
    await runs.put({ id, steps: [...stepsOn(id, at), ...added].slice(-MAX_STEPS) });
}

export function withRunChecked(preview: Preview, caller: Caller, now = Date.now()): Preview {
  if (preview.state !== 'ready') return preview;
  const { givings = [], notices } = preview.review;
  // While the balance has not fallen, the earlier one is in flight at best, and lands too only if there is enough for both.
  const isReplaced = (step: Step, { key, amount, of }: Giving): boolean =>
    key === step.key && of >= step.of && (now - step.at >= LANDS_WITHIN_MS || step.amount + amount > of);
  const counts = (step: Step): boolean =>
    step.network === preview.network.id && !givings.some((giving) => isReplaced(step, giving));
  const notice = sitesOf(caller)
    .map((site) => runNotice(stepsOn(site, now).filter(counts), givings))
    .find(Boolean);
  return notice ? { ...preview, review: { ...preview.review, notices: [...notices, notice] } } : preview;
}
