import { type Asset, type Phrase, say, sol } from '../../accounts/phrase.ts';
import { danger, gap, info, type Notice } from '../../accounts/reading.ts';
import { addTo, least } from '../../solana/numbers.ts';
import { WRAPPED_SOL } from '../../solana/well-known.ts';
import { nonceAccountOf } from '../../transaction/instructions.ts';
import type { Assessment, Balance } from '../assess/assessment.ts';
import { HIGH_FEE } from '../fit/costs.ts';
import type { Guard } from '../fit/guard.ts';
import type { NoDeltas } from '../fit/memory-for.ts';

export function highFee(fee: bigint): Notice | null {
  return fee > HIGH_FEE
    ? danger(
        'high-fee',
        say`The fee is ${sol(fee)}, far more than usual. It is paid even if the transaction fails.`,
      )
    : null;
}

function isNearlyAll(loss: bigint, balance: bigint): boolean {
  return balance > 0n && loss * 10n >= balance * 9n;
}

/** Nine tenths or more of a balance may leave, and not for another of the user's own accounts. */
export function nearlyAll(balances: readonly Balance[]): Notice[] {
  const family = (asset: Asset): Asset => (asset === 'SOL' || WRAPPED_SOL.includes(asset) ? 'SOL' : asset);
  const moved = new Map<Asset, bigint>();
  const byKey = new Map<string, Balance>();
  for (const balance of balances.filter(({ deposit }) => !deposit)) {
    addTo(moved, family(balance.asset), balance.pool ? balance.limit : least(0n, balance.limit));
    const earlier = byKey.get(balance.key);
    byKey.set(balance.key, earlier ? { ...earlier, limit: earlier.limit + balance.limit } : balance);
  }
  return [...byKey.values()].flatMap(({ asset, place, limit, before, now, exact, gauge }) => {
    // It may land without what it was previewed after, unless it states more than there is today.
    const today = exact && -limit > now ? [] : [now];
    const balance = [before ?? 0n, ...(before === null ? [] : today)].find((start) =>
      [limit, moved.get(family(asset)) ?? 0n].every((change) => isNearlyAll(-change, start)),
    );
    // What has no gauge is a single item, whose leaving is already said in words.
    if (!gauge || balance === undefined) return [];
    const share = -limit >= balance ? 'All' : 'Nearly all';
    return [
      danger(
        'nearly-all',
        place
          ? say`${share} of the ${{ nameOf: asset }} in ${place} leaves.`
          : say`${share} of your ${{ nameOf: asset }} leaves.`,
      ),
    ];
  });
}

export function droppedNotices({ dropped }: Guard, excluded: ReadonlyMap<string, string>): Notice[] {
  return dropped
    .filter(({ guarantees }) => guarantees.length > 0)
    .map(({ id, title, guarantees }) => {
      const lost = guarantees
        .map(({ words }) => words)
        .reduce((list: Phrase, words) => say`${list}; ${words}`);
      const reason = excluded.get(id) ?? 'This transaction has no room or no means to check it';
      return gap('dropped', say`Left unguarded: ${title}. ${reason}, so nothing enforces that ${lost}.`);
    });
}

/** What a signature without a guard puts at stake besides amounts, which the worst case counts. */
export function controlAtStake({ stakes }: Assessment): Notice | null {
  const [first, ...others] = stakes
    .filter(
      ({ guarantees, balances }) =>
        guarantees.some(({ extra }) => !extra) && !balances.some(({ elastic }) => elastic),
    )
    .map(({ title }) => title);
  if (!first) return null;
  return danger(
    'exposure',
    say`This signature can also give away or change ${others.reduce((list, title) => say`${list}, ${title}`, first)}.`,
  );
}

const NO_DELTAS: Readonly<Record<NoDeltas, string>> = {
  room: 'this transaction has no room for more',
  rent: 'you have too little SOL to spare for the rent that more would borrow',
  positions: 'its instructions must keep their positions',
  payer: 'your wallet is read-only in it',
  bundle: 'they are checked in a second transaction',
};

/** The main card says that the limit counts from today. Only a signature that outlives a blockhash makes that a danger. */
export function floorsOnly({ noDeltas, message }: Guard, plain: boolean): Notice | null {
  if (!noDeltas) return null;
  const limited = `Only your balances at the end are held, not how much moves, because ${NO_DELTAS[noDeltas]}.`;
  if (plain)
    return info('floors-only', [
      `${limited} Its own instructions state every amount, so it cannot take a later deposit.`,
    ]);
  return nonceAccountOf(message)
    ? gap('floors-only', [`${limited} It could also take whatever reaches these accounts before it lands.`])
    : info('floors-only', [limited]);
}
