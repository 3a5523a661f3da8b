import type { Address } from '@solana/kit';
import type { Asset } from '../../accounts/phrase.ts';
import { meaningOf, programOn } from '../../programs/list.ts';
import { least, most, sum } from '../../solana/numbers.ts';
import type { Instruction } from '../../transaction/message.ts';
import type { Assessment } from './assessment.ts';
import {
  type Changed,
  changedPositions,
  feedsAnother,
  isProtocols,
  ownerOf,
  usersSide,
} from './changed-positions.ts';
import { type Flow, negated, netted, outcomeOf, transfersOf } from './flows.ts';
import { runsOnlyKnownCode } from './reach.ts';

// A position's own program can be asked, openly, to pay a thief. No layout is needed to see that: whatever an
// instruction pays out while it changes a position must reach the user, go back into a position of theirs, or be swapped.

/** What becomes of one asset that positions pay out in the preview. */
export type Payout = Readonly<{
  asset: Asset;
  from: Changed;
  /** What the payers are poorer by at the end, and so what a fee is a share of. */
  paid: bigint;
  /** What the user ends up with. Negative where they pay more than they get. */
  received: bigint;
  swapped: bigint;
  /** What none of that explains, and whoever gains the most. Null for a gain inside a program. */
  diverted: bigint;
  gainer: Address | null;
}>;

/** One top-level instruction. `others` is what it does to accounts that are not the user's. */
type Step = Readonly<{
  instruction: Instruction;
  positions: readonly Changed[];
  /** It changes someone else's position too. */
  isShared: boolean;
  mine: readonly Flow[];
  others: readonly Flow[];
}>;

/** A program cannot open a larger account by itself. */
const MAX_OPENED_BYTES = 10_240;

function total(flows: readonly Flow[], asset: Asset, sign?: 1n | -1n): bigint {
  const amounts = flows.filter((flow) => flow.asset === asset).map(({ amount }) => amount);
  return sum(sign ? amounts.map((amount) => most(0n, sign * amount)) : amounts);
}

function stepsOf(positions: readonly Changed[], outcome: readonly Flow[], assessment: Assessment): Step[] {
  const { scene, after } = assessment;
  const { instructions } = scene.message;
  const isMine = usersSide(positions, assessment);
  const transfers = transfersOf(scene, after);
  // Anyone may trade in a pool that the user created, and a router passes what it pays on to the next.
  const positionsIn = instructions.map((it) =>
    positions.filter(
      ({ address, program, isPool }) =>
        it.accounts.includes(address) && (!isPool || (program === it.program && !meaningOf(it).limits)),
    ),
  );
  const unseen = Map.groupBy(netted([...outcome, ...negated(transfers.flat())]), ({ account }) =>
    instructions.findIndex((it, index) => positionsIn[index]?.length && it.accounts.includes(account)),
  );
  return instructions.map((instruction, index) => {
    const seen = transfers[index] ?? [];
    const changed = positionsIn[index] ?? [];
    const isShared = feedsAnother(instruction, changed, assessment);
    const others = [...seen, ...(unseen.get(index) ?? [])].filter(({ account }) => !isMine(account));
    return {
      instruction,
      positions: changed,
      isShared,
      mine: seen.filter(({ account }) => isMine(account)),
      // What leaves a vault for the user's position and returns to it for the thief's must not cancel out.
      others: isShared ? others : netted(others),
    };
  });
}

/** What a step puts into the user's own positions, or leaves with their protocol. */
function keptBy(
  step: Step,
  asset: Asset,
  isTrusted: (program: Address) => boolean,
  assessment: Assessment,
): bigint {
  const trusted = step.positions.filter(({ program }) => isTrusted(program));
  if (trusted.length === 0 || step.isShared) return 0n;
  const vaults = step.others.filter(
    (flow) => flow.asset === asset && trusted.some((it) => isProtocols(flow.account, it, assessment)),
  );
  const isOwn = trusted.some(({ program }) => program === step.instruction.program);
  const deposited = isOwn ? least(total(step.mine, asset, -1n), total(step.others, asset, 1n)) : 0n;
  return most(total(vaults, asset, 1n), deposited);
}

/** Rent for the accounts of known programs that the transaction opens, such as the tick arrays of a pool. */
function rentPaid({ scene, after }: Assessment): bigint {
  const opened = [...after.values()].filter(
    ({ address, program, size }) =>
      !scene.before.has(address) && size > 0 && size <= MAX_OPENED_BYTES && programOn(scene.cluster, program),
  );
  return sum(opened.map(({ lamports, size }) => least(lamports, scene.rent(size))));
}

/** `isListed` tells a token that is worth swapping for from one that a thief could have made. */
export function payoutsOf(assessment: Assessment, isListed: (asset: Asset) => boolean): Payout[] {
  const { scene, after } = assessment;
  const positions = changedPositions(assessment);
  if (positions.length === 0) return [];

  const outcome = outcomeOf(scene, after);
  const isMine = usersSide(positions, assessment);
  const steps = stepsOf(positions, outcome, assessment);
  const changing = steps.filter((step) => step.positions.length > 0);
  const paying = changing.filter(({ others }) => others.some(({ amount }) => amount < 0n));
  // A site's own program can pose as a position too. It is trusted only with what came out of it.
  const isTrusted = (program: Address): boolean =>
    programOn(scene.cluster, program) !== null ||
    paying.every((step) => step.positions.every((it) => it.program === program));
  const isDealtIn = (asset: Asset): boolean =>
    changing.some(
      ({ instruction, others }) =>
        runsOnlyKnownCode(instruction, scene) && others.some((it) => it.asset === asset),
    );
  const swaps = steps
    .filter(
      ({ instruction, mine }) =>
        runsOnlyKnownCode(instruction, scene) &&
        mine.some(
          ({ asset }) => total(mine, asset) > 0n && (asset === 'SOL' || isListed(asset) || isDealtIn(asset)),
        ),
    )
    .filter(({ mine }) => mine.some(({ asset }) => total(mine, asset) < 0n));
  // What a swap brings for a position's funds is still the position's.
  const sources = [...new Set([...paying, ...swaps])];
  const unrelated = steps.filter((step) => !sources.includes(step) && !changing.includes(step));

  const assets = new Set(sources.flatMap(({ others }) => others.map(({ asset }) => asset)));
  return [...assets].flatMap((asset): Payout[] => {
    const out = sources.flatMap(({ others }) => others).filter((it) => it.asset === asset && it.amount < 0n);
    const [from] =
      (paying.find(({ others }) => total(others, asset, -1n) > 0n) ?? paying[0])?.positions ?? [];
    if (!from || out.length === 0) return [];
    const keptIn = (step: Step): bigint => keptBy(step, asset, isTrusted, assessment);
    const kept = sum(changing.map(keptIn)) + (asset === 'SOL' ? rentPaid(assessment) : 0n);
    const swapped = sum(swaps.map((step) => most(0n, -total(step.mine, asset) - keptIn(step))));
    const received = total(
      outcome.filter(({ account }) => isMine(account)),
      asset,
    );
    const released = -total(out, asset);
    // What the user gets from anywhere else could be sold in place of the position's funds, and so pass for them.
    const elsewhere = most(
      0n,
      total(
        unrelated.flatMap(({ mine }) => mine),
        asset,
      ),
    );
    const [gainer] = outcome
      .filter((it) => it.asset === asset && it.amount > 0n && !isMine(it.account))
      .sort((a, b) => Number(b.amount - a.amount));
    return [
      {
        asset,
        from,
        paid: total(
          outcome.filter(({ account }) => out.some((it) => it.account === account)),
          asset,
          -1n,
        ),
        received,
        swapped: least(released, swapped),
        diverted: most(0n, least(released, released - kept - swapped - (received - elsewhere))),
        gainer: gainer ? ownerOf(gainer.account, assessment) : null,
      },
    ];
  });
}
