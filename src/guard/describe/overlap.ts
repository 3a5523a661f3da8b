import type { Address } from '@solana/kit';
import { type Phrase, say } from '../../accounts/phrase.ts';
import { gap, type Notice, warning } from '../../accounts/reading.ts';
import { abs, least, most, sum } from '../../solana/numbers.ts';
import type { Approved } from '../approved.ts';
import { type Bound, isOpen } from '../fit/bounds.ts';
import type { Footprint } from '../fit/footprint.ts';
import { anythingIn } from '../fit/footprint.ts';

// What transactions that may land in any order can do to each other's guarantees.

/** For each balance, the guards of the transactions that could take what arrives in it. */
export function openGuards(footprints: readonly Footprint[]): Map<string, Footprint> {
  return Map.groupBy(
    footprints.flat().filter(({ guard }) => isOpen(guard)),
    ({ key }) => key,
  );
}

export type Others = Readonly<{
  /** From `openGuards`, over this transaction and all the others. */
  open: ReadonlyMap<string, Footprint>;
  /** Approved earlier, and not yet landed. */
  inFlight: readonly Approved[];
}>;

/**
 * Whether it trades nearly all of a balance, and each earlier transaction with floors is held to about the same trade.
 * What leaves can then leave only once, and whichever lands pays for it.
 */
export function triesAgain(bounds: readonly Bound[], inFlight: readonly Approved[]): boolean {
  const balances = bounds.flatMap(({ balance }) => (balance.deposit ? [] : balance));
  const isSameTrade = (earlier: Footprint): boolean =>
    earlier.every(({ key, guard }) => guard !== 'none' || key.endsWith('*')) &&
    balances.every(({ key, expected }) => {
      const then = earlier.find((it) => it.key === key)?.expected ?? 0n;
      return abs(then - expected) * 10n <= abs(expected);
    });
  return (
    balances.some(({ expected, now }) => expected < 0n && -expected * 10n >= now * 9n) &&
    inFlight.every((it) => !it.balances.some(({ guard }) => isOpen(guard)) || isSameTrade(it.balances))
  );
}

/** The bounds as they are once the others are counted, and what the user must be told about that. */
export function amongOthers(
  bounds: readonly Bound[],
  own: Footprint,
  { open, inFlight }: Others,
): { bounds: Bound[]; notices: Notice[] } {
  const earlier = inFlight.flatMap(({ balances }) => balances);
  const notices: Notice[] = [];
  // A floor can take no more than arrives, and the worst case can count that. What nothing holds has no such limit.
  const tell = (takers: Footprint, words: Phrase): void =>
    void notices.push(
      (takers.some(({ guard, trusted }) => guard === 'none' && !trusted) ? gap : warning)(
        'shared-deposit',
        words,
      ),
    );

  const adjusted = bounds.map((bound) => {
    const { account, key, asset, expected, deposit } = bound.balance;
    if (bound.guard === 'none' || deposit) return bound;
    let { limit } = bound;
    const takers = [key, anythingIn(account)]
      .flatMap((name) => open.get(name) ?? [])
      .filter((it) => !own.includes(it));
    if (expected > 0n && takers.length > 0) {
      limit = least(0n, limit);
      tell(
        takers,
        say`The ${{ amount: expected, asset }} that this one brings could pay for another transaction that you are signing or have signed, or be taken by it. So the worst case does not count on it.`,
      );
    }
    const coming =
      bound.guard === 'floor' ? sum(earlier.map((it) => (it.key === key ? most(0n, it.expected) : 0n))) : 0n;
    if (coming > 0n) {
      tell(
        [],
        say`This could also take the ${{ amount: coming, asset }} that an earlier transaction is still to bring. The worst case counts that.`,
      );
    }
    return { ...bound, limit: limit - coming };
  });
  for (const { key } of own.filter((it) => it.key.endsWith('*'))) {
    const account = key.slice(0, -2) as Address;
    if (earlier.some((it) => it.expected > 0n && it.key.startsWith(account))) {
      const words = say`This could take what an earlier transaction is still to bring to ${{ address: account }}.`;
      notices.push(gap('shared-deposit', words));
    }
  }
  const undercuts = bounds.some(
    ({ balance }) =>
      balance.expected < 0n && earlier.some((it) => it.key === balance.key && it.guard === 'floor'),
  );
  if (undercuts)
    notices.push(
      warning(
        'in-flight',
        say`An earlier transaction of yours has not landed yet. If this one lands first, the guard stops that one.`,
      ),
    );
  return { bounds: adjusted, notices };
}
