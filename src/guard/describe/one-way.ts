import { type Asset, assetOf, inWords, type Phrase, say } from '../../accounts/phrase.ts';
import { danger, type Notice, warning } from '../../accounts/reading.ts';
import { programOn } from '../../programs/list.ts';
import { addressAt } from '../../solana/addresses.ts';
import { addTo, least, most, sum } from '../../solana/numbers.ts';
import type { Assessment, Balance } from '../assess/assessment.ts';
import { isUsersSide } from '../assess/changed-positions.ts';
import { type Payment, paymentsIn } from '../assess/recipients.ts';
import { HIGH_FEE } from '../fit/costs.ts';
import type { Giving } from '../review.ts';
import { type Deal, dollarsOf, isDust, isIncidental, isValued, type Leg } from './deal.ts';
import type { Assets } from './describe-part.ts';

// What leaves with nothing to show for it. A theft can be cut into pieces, so these are summed over a batch or a run.

/** Sending this many NFTs is an everyday thing, although each is all of its kind. */
const A_FEW = 5;
const NEARLY_ALL = 0.9;
/** Smaller shares are ordinary payments, and are not added up. */
const LARGE_SHARE = 0.2;
/** Three fifths of two assets, or two fifths of three. */
const SHARES_TOGETHER = 1.2;
/** What a few NFTs count for among other assets. */
const SHARE_OF_ITEMS = 0.5;
/** With this many assets leaving, only something of known worth makes it a trade. */
const MANY_ASSETS = 3;

/** What plain transfers give to other people, beside whatever a program does. */
function paidDirectly(asset: Asset, assessment: Assessment): bigint {
  const isOfAsset = ({ of, destination }: Payment): boolean =>
    asset === (of === 'lamports' || !destination ? 'SOL' : assetOf(addressAt(destination.data, 0)));
  const payments = paymentsIn(assessment).filter((it) => isOfAsset(it) && !isUsersSide(it.to, assessment));
  return sum(payments.map(({ amount }) => amount));
}

/** A token that anyone could have made pays for a valued asset only as far as known programs do the trade. */
function unpaidIn({ asset, worst }: Leg, { assessment, gives, gets }: Deal, assets: Assets): bigint {
  const returned = gets.filter((leg) => leg.worst > 0n && !isDust(leg.asset, leg.worst, assets));
  const needsValue =
    isValued(asset, assets) || gives.filter((leg) => !isIncidental(leg)).length >= MANY_ASSETS;
  if (returned.length === 0) return worst;
  if (!needsValue || returned.some((leg) => isValued(leg.asset, assets))) return 0n;
  const { message, cluster } = assessment.scene;
  const isOnMarket = assessment.reach.holders.every(({ index, program }) => {
    const [known, instruction] = [programOn(cluster, program), message.instructions[index]];
    return known && known.known !== 'built-in' && instruction && !known.runsCallersCode?.(instruction);
  });
  return isOnMarket ? least(worst, paidDirectly(asset, assessment)) : worst;
}

/** The balance that a loss is a share of. It may land without what it was previewed after, so the smaller start counts. */
function startOf(same: readonly [Balance, ...Balance[]], loss: bigint, wallet: Balance | undefined): bigint {
  const [{ asset, before, now, settled }] = same;
  // SOL that an earlier transaction wraps is on its way through, and is measured with the wallet that it came from.
  const isPassing = asset !== 'SOL' && assetOf(asset) === 'SOL' && same.some((it) => (it.before ?? 0n) > now);
  const beside = isPassing ? wallet : undefined;
  const [previewed, today] = [(before ?? 0n) + (beside?.before ?? 0n), now + (beside?.now ?? 0n)];
  if (before === null) return 0n;
  // An instruction that states more than there is today fails.
  return today === 0n || (settled && loss > now)
    ? previewed
    : previewed === 0n
      ? today
      : least(previewed, today);
}

/** The site chooses which transactions to send, so what one brings makes up for nothing in another. */
export function givingsIn(deals: readonly Deal[], assets: Assets): Giving[] {
  const unpaid = new Map<Asset, bigint>();
  for (const deal of deals)
    for (const leg of deal.gives) addTo(unpaid, leg.asset, unpaidIn(leg, deal, assets));
  const items = deals.flatMap(({ gives }) => gives.flatMap(({ asset, item }) => (item ? asset : [])));
  const balances = deals
    .flatMap(({ assessment }) => assessment.stakes.flatMap((stake) => stake.balances))
    .filter(({ deposit, gauge, asset }) => !deposit && (gauge || items.includes(asset)));
  const wallet = balances.find(({ asset, pool }) => asset === 'SOL' && pool === 'wallet');
  return [...Map.groupBy(balances, ({ key }) => key).values()].flatMap(([first, ...others]): Giving[] => {
    if (!first) return [];
    const { key, asset, place } = first;
    const loss = -sum([first, ...others].map(({ limit }) => least(0n, limit)));
    const amount = least(loss, unpaid.get(assetOf(asset)) ?? 0n);
    const of = startOf([first, ...others], loss, wallet);
    const isTrifle =
      assetOf(asset) === 'SOL' ? amount <= HIGH_FEE : (dollarsOf(asset, amount, assets) ?? 1) < 1;
    return amount > 0n && of > 0n && !isTrifle
      ? [{ key, asset, place, amount, of, item: items.includes(asset) }]
      : [];
  });
}

export function shareOf({ amount, of }: Giving): number {
  return Math.min(1, Number((amount * 1_000n) / of) / 1_000);
}

function held({ asset, place }: Giving): Phrase {
  return place ? say`the ${{ nameOf: asset }} in ${place}` : say`your ${{ nameOf: asset }}`;
}

function inPercent(giving: Giving): Phrase {
  return giving.item
    ? [{ nameOf: giving.asset }]
    : say`${String(Math.floor(100 * shareOf(giving)))}% of ${held(giving)}`;
}

export function oneWayNotices(givings: readonly Giving[]): Notice[] {
  const [items, funds] = [givings.filter(({ item }) => item), givings.filter(({ item }) => !item)];
  const nothing = 'and nothing of known worth comes back.';
  const emptied = funds
    .filter((giving) => shareOf(giving) >= NEARLY_ALL)
    .map((it) =>
      danger(
        'nearly-all',
        say`${it.amount >= it.of ? 'All' : 'Nearly all'} of ${held(it)} leaves, ${nothing}`,
      ),
    );
  if (items.length > A_FEW)
    emptied.push(danger('nearly-all', say`${String(items.length)} of your NFTs leave, ${nothing}`));
  if (emptied.length > 0) return emptied;

  const large = funds.filter((giving) => shareOf(giving) >= LARGE_SHARE);
  const together = large.reduce(
    (total, giving) => total + shareOf(giving),
    items.length > 0 ? SHARE_OF_ITEMS : 0,
  );
  if (together >= SHARES_TOGETHER)
    return [
      danger(
        'one-way',
        say`A large share of several assets leaves, ${nothing} That is ${inWords([...large, ...items].map(inPercent))}.`,
      ),
    ];
  return large
    .filter((giving) => shareOf(giving) > 0.5)
    .map((it) => warning('large-share', say`This is ${inPercent(it)}.`));
}

/** A request that gives less than this of every balance is no step of a theft, whatever came before it. */
const LEAST_STEP = 0.05;

/** Whether a request that is no danger alone becomes one with what a site was given shortly before. */
export function runNotice(earlier: readonly Giving[], givings: readonly Giving[]): Notice | null {
  const isDanger = (all: readonly Giving[]): boolean =>
    oneWayNotices(all).some(({ level }) => level === 'danger');
  if (isDanger(givings) || givings.every((giving) => shareOf(giving) < LEAST_STEP)) return null;
  const together = [...Map.groupBy([...earlier, ...givings], ({ key }) => key).values()].flatMap(
    ([first, ...others]) => {
      if (!first) return [];
      const same = [first, ...others];
      return {
        ...first,
        amount: sum(same.map(({ amount }) => amount)),
        of: most(first.of, ...others.map(({ of }) => of)),
      };
    },
  );
  if (!isDanger(together)) return null;
  return danger(
    'one-way',
    say`With what you gave this site in the last few minutes, a large share of what you hold leaves, and nothing of known worth comes back.`,
  );
}
