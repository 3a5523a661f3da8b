import type { Address } from '@solana/kit';
import { BANK_ADDRESS } from '../../programs/bank.ts';
import { allowedBy, type Entry, type History } from './ledger.ts';
import type { ShownNotice } from './shown.ts';
import { least, most } from './sums.ts';

/** This much of a position ended with a stranger, beyond what the review told of. */
export type Leak = Readonly<{ position: Address; leak: bigint }>;

/**
 * How much of what left the user's positions ended with a stranger, beyond what the card let go: the losses that
 * it showed, and its tolerance on the gains. Every asset here trades at a lamport a unit.
 */
function leakOf(entry: Entry, history: History): bigint {
  const { claim, net, deposits } = entry;
  const drawn = -[...deposits.values()].reduce((sum, it) => sum + it, 0n);
  if (drawn <= 0n) return 0n;
  let leak = drawn;
  for (const asset of new Set([...net.keys(), ...claim.worst.keys()])) {
    const expected = claim.changes.reduce((sum, it) => (it.asset === asset ? sum + it.expected : sum), 0n);
    leak += least(0n, allowedBy([entry], asset, history) - most(0n, expected)) - (net.get(asset) ?? 0n);
  }
  return most(0n, leak);
}

/**
 * A danger about the program tells of the amount that it states. So does a word about its fee, or that the amount is
 * swapped: the card then shows what that brings, as it does for a swap out of the wallet.
 */
function toldBy({ level, text, names, amounts: [amount = 0n] }: ShownNotice): bigint {
  return names.includes(BANK_ADDRESS) && (level === 'danger' || /as a fee|^This swaps/.test(text))
    ? amount
    : 0n;
}

/** A danger that names the position itself tells of all that is in it. */
export function untoldLeaks(part: Entry, history: History): Leak[] {
  const leak = part.notices.reduce((rest, notice) => rest - toldBy(notice), leakOf(part, history));
  const isNamed = (position: Address): boolean =>
    part.notices.some(({ level, names }) => level === 'danger' && names.includes(position));
  const drawn = [...part.deposits].flatMap(([position, change]) => (change < 0n ? [position] : []));
  return leak > 0n && !drawn.some(isNamed) ? drawn.map((position) => ({ position, leak })) : [];
}
