import { assetOf, type Phrase, say, sol } from '../../accounts/phrase.ts';
import { danger, gap, info, type Notice, unseen } from '../../accounts/reading.ts';
import { isTokenAccount } from '../../accounts/token/token-layout.ts';
import { associatedBump } from '../../accounts/token/token-state.ts';
import { programOn } from '../../programs/list.ts';
import type { Account } from '../../solana/account.ts';
import { abs } from '../../solana/numbers.ts';
import { nonceAccountOf } from '../../transaction/instructions.ts';
import type { Hold } from '../approved.ts';
import type { Assessment } from '../assess/assessment.ts';
import type { Clause } from '../fit/clauses.ts';
import { HIGH_FEE } from '../fit/costs.ts';
import type { Guard } from '../fit/guard.ts';
import type { NoDeltas } from '../fit/memory-for.ts';
import { FLOOR_SECONDS } from '../fit/plan.ts';
import type { Clock } from '../simulation.ts';
import { ruleNotices } from './rule-notices.ts';

export function highFee(fee: bigint): Notice | null {
  return fee > HIGH_FEE
    ? danger(
        'high-fee',
        say`The fee is ${sol(fee)}, far more than usual. It is paid even if the transaction fails.`,
      )
    : null;
}

export function droppedNotices({ dropped }: Guard, excluded: ReadonlyMap<string, string>): Notice[] {
  const noRoom = 'This transaction has no room or no means to check';
  const noticeOf = ({ id, title, guarantees }: Clause): Notice => {
    const lost = guarantees.map(({ words }) => words).reduce((list: Phrase, words) => say`${list}; ${words}`);
    const reason = excluded.get(id) ?? `${noRoom} it`;
    return gap('dropped', say`Left unguarded: ${title}. ${reason}, so nothing enforces that ${lost}.`);
  };
  const builtIn = dropped.filter(({ guarantees, rule }) => guarantees.length > 0 && rule === undefined);
  const rules = dropped.filter(({ rule }) => rule !== undefined);
  return [
    ...builtIn.map(noticeOf),
    ...ruleNotices(rules, noticeOf, (others) => say`Left unguarded: ${others}. ${noRoom} them.`),
  ];
}

/** What a signature without a guard puts at stake besides amounts, which the worst case counts. */
export function controlAtStake({ stakes }: Assessment): Notice | null {
  const [first, ...others] = stakes
    .filter(
      ({ guarantees, balances, settled }) =>
        !settled && guarantees.some(({ extra }) => !extra) && !balances.some(({ elastic }) => elastic),
    )
    .map(({ title }) => title);
  if (!first) return null;
  return gap(
    'exposure',
    say`This signature can also give away or change ${others.reduce((list, title) => say`${list}, ${title}`, first)}.`,
  );
}

/** Two signatures cost as much. */
const TRIFLE = 10_000n;

/** A limit that the site chose lets it keep the difference, so it may be no looser than one of ours could be. */
export function looseLimits({ bounds, dropped }: Guard, bySite: boolean): Notice[] {
  // Beside what nothing holds, the review shows the instructions' own limits in place of floors too.
  const reliesOnStated = (guard: Hold): boolean =>
    guard === 'none' || (guard === 'floor' && dropped.length > 0);
  return bounds.flatMap(({ balance, guard, limit }) => {
    const { asset, expected, stated, capped, deposit, settled } = balance;
    const worst = reliesOnStated(guard) ? stated : bySite ? limit : null;
    // A site's floor on a wallet has to leave room for fees.
    const margin = assetOf(asset) !== 'SOL' ? 0n : bySite ? HIGH_FEE : TRIFLE;
    if (worst === null || deposit || settled || worst >= capped - margin) return [];
    const shown = { amount: abs(expected), asset };
    const words =
      worst < 0n
        ? say`Its own limit lets it take ${{ amount: -worst, asset }}, where the preview ${expected > 0n ? 'pays you' : 'takes'} ${shown}.`
        : say`Its own limit lets it pay you as little as ${{ amount: worst, asset }}, where the preview pays ${shown}.`;
    return [danger('loose-limit', say`${words} That is more slippage than you allow this site.`)];
  });
}

/** Whoever has the key of a stake account, or of a token account that is not associated, can make it again as their own. */
function canBeRemade(account: Account | undefined): boolean {
  if (!account?.size || !programOn(null, account.program)) return false;
  return !isTokenAccount(account) || associatedBump(account) === null;
}

/** Nothing may then be counted on to arrive in it: it may be closed first, or never have been opened. */
export function unsureArrivals({ scene, stakes }: Assessment, { bounds }: Guard): Notice[] {
  return bounds.flatMap(({ guard, balance: { account, asset, expected, deposit } }) => {
    if (guard !== 'none' || expected <= 0n || deposit || !canBeRemade(scene.before.get(account))) return [];
    const title = stakes.find((stake) => stake.account === account)?.title ?? [{ address: account }];
    const words = say`${{ amount: expected, asset }} goes to ${title}. Nothing makes sure that it is still yours when this lands.`;
    return [unseen('unsure-arrival', words)];
  });
}

const NO_DELTAS: Readonly<Record<NoDeltas, string>> = {
  room: 'this transaction has no room for more',
  rent: 'you have too little SOL to spare for the rent that more would borrow',
  positions: 'its instructions must keep their positions',
  payer: 'your wallet is read-only in it',
  bundle: 'they are checked in a second transaction',
  refused: 'it accepts nothing in front of its own instructions',
  site: 'the site’s assertions say no more',
};

/** The main card says that the limit counts from today. Only a signature that outlives a blockhash makes that a danger. */
export function floorsOnly({ noDeltas, message, expiresAt }: Guard, { unixTimestamp }: Clock): Notice | null {
  if (!noDeltas) return null;
  const limited = `Only your balances at the end are held, not how much moves, because ${NO_DELTAS[noDeltas]}.`;
  const isBrief = expiresAt !== null && expiresAt <= unixTimestamp + BigInt(FLOOR_SECONDS);
  return nonceAccountOf(message) && !isBrief
    ? gap('floors-only', [`${limited} It could also take whatever reaches these accounts before it lands.`])
    : info('floors-only', [limited]);
}
