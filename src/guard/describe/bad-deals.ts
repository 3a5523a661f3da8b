import type { Address } from '@solana/kit';
import { inWords, say } from '../../accounts/phrase.ts';
import { danger, type Notice, present, warning } from '../../accounts/reading.ts';
import { signersOf } from '../../transaction/message.ts';
import { isChanged, isUsersSide, ownerOf } from '../assess/changed-positions.ts';
import { type Flow, netted, outcomeOf } from '../assess/flows.ts';
import type { Payout } from '../assess/payouts.ts';
import { paymentsIn } from '../assess/recipients.ts';
import { HIGH_FEE } from '../fit/costs.ts';
import { type Deal, dollarsOf, isDust, isIncidental, isValued, type Leg } from './deal.ts';
import type { Assets } from './describe-part.ts';

// Trades that do just what the preview shows, and are thefts all the same.

/** Slippage and fees together never take a third. */
const FAIR_RETURN = 2 / 3;
/** Below this, rent and tips would decide it. */
const LEAST_DOLLARS_LOST = 5;
/** Routers, launchpads and referrers together take less than a fifth of what a swap pays. */
const FEE_PARTS = 5n;

function paidIn({ gives }: Deal): Leg[] {
  return gives.filter((leg) => !isIncidental(leg));
}

function farBelowPrice(deal: Deal, assets: Assets, payouts: readonly Payout[]): Notice | null {
  const worth = (legs: readonly Leg[]): (number | null)[] =>
    legs.map(({ asset, worst }) => dollarsOf(asset, worst, assets));
  const total = (values: readonly (number | null)[]): number =>
    values.reduce((all: number, it) => all + (it ?? 0), 0);
  const returned = worth(
    deal.gets.filter(({ expected, asset }) => !isDust(asset, expected, assets) || isValued(asset, assets)),
  );
  // A position with no reader is in no balance, though it may be what pays.
  const drawn = payouts.map(({ asset, swapped, from }) =>
    from.isRead ? 0 : dollarsOf(asset, swapped, assets),
  );
  const [given, got] = [total([...worth(deal.gives), ...drawn]), total(returned)];
  if (returned.length === 0 || returned.includes(null) || deal.gets.some(({ worst }) => worst === 0n))
    return null;
  if (got >= given * FAIR_RETURN || given - got < LEAST_DOLLARS_LOST) return null;
  return danger('bad-price', [
    `You give about $${given.toFixed(2)} and get about $${got.toFixed(2)}, far below what the two are worth.`,
  ]);
}

function imitationsBought(deal: Deal, { info }: Assets): Notice[] {
  if (paidIn(deal).length === 0) return [];
  return deal.gets
    .filter(({ asset }) => info[asset]?.standing === 'imitation')
    .map(({ asset }) =>
      danger(
        'imitation',
        say`You pay for ${{ nameOf: asset }} that is not the real one: it only copies a known token's name.`,
      ),
    );
}

/** The user pays in one asset, a program pays out another, and that ends with someone else. */
function outputsDiverted(deal: Deal, assets: Assets): Notice[] {
  const { assessment, gets } = deal;
  const { scene, after, reach, stakes } = assessment;
  const paid = paidIn(deal).filter(({ item }) => !item);
  if (paid.length === 0 || reach.holders.length + reach.bystanders.length === 0) return [];
  const isMine = (account: Address): boolean =>
    isUsersSide(account, assessment) ||
    stakes.some((it) => it.account === account && it.balances.some(({ pool }) => pool));
  const coSigners = signersOf(scene.message);
  // A tip that the user pays openly is no output.
  const tipped = paymentsIn(assessment).flatMap(({ of, to, amount }): Flow[] =>
    of === 'lamports' ? [{ account: to, asset: 'SOL', amount: -amount }] : [],
  );
  const others = netted([...outcomeOf(scene, after), ...tipped]).filter(({ account }) => !isMine(account));
  const returned = gets.filter((leg) => !isDust(leg.asset, leg.expected, assets));

  const lenders = stakes.flatMap(
    ({ account, position }) =>
      (position && isChanged(account, assessment) && after.get(account)?.program) || [],
  );
  // A lender mints a receipt for a deposit, and keeps it itself.
  const keepsReceipts =
    reach.holders.length > 0 && reach.holders.every(({ program }) => lenders.includes(program));

  return [...Map.groupBy(others, ({ asset }) => asset)].flatMap(([asset, flows]): Notice[] => {
    const received = returned.find((leg) => leg.asset === asset)?.expected;
    // On a route, one pool pays the next. And what another signer pays is theirs to give.
    const isOnTheWay = received === undefined && returned.length + deal.entrusted.length > 0;
    const isPaidOut = flows.some(
      ({ account, amount }) =>
        amount < 0n &&
        !(keepsReceipts && account === asset) &&
        !coSigners.includes(ownerOf(account, assessment)),
    );
    if (isOnTheWay || !isPaidOut || paid.some((leg) => leg.asset === asset)) return [];
    const payers = others
      .filter(({ amount }) => amount < 0n)
      .map(({ account }) => ownerOf(account, assessment));
    const [gain] = flows
      .filter(
        ({ account, amount }) =>
          amount > 0n && account !== asset && !payers.includes(ownerOf(account, assessment)),
      )
      .sort((a, b) => Number(b.amount - a.amount));
    if (!gain || gain.amount * FEE_PARTS <= gain.amount + (received ?? 0n)) return [];
    if (asset === 'SOL' && gain.amount <= HIGH_FEE) return [];
    const who = { address: ownerOf(gain.account, assessment) };
    return [
      danger(
        'diverted',
        say`You pay for this trade, but ${{ amount: gain.amount, asset }} of what it brings goes to ${who}, and not to you.`,
      ),
    ];
  });
}

/** Lightkeeper cannot tell a new coin from a worthless one, so where much is staked on one it says that. */
function unknownWorth(deal: Deal, assets: Assets): Notice | null {
  const bought = deal.gets.filter((leg) => !isIncidental(leg));
  const emptied = deal.assessment.stakes.some(({ balances }) =>
    balances.some(
      ({ asset, before, expected, deposit }) =>
        !deposit && before && isValued(asset, assets) && -expected * 10n >= before * 9n,
    ),
  );
  if (!emptied || !paidIn(deal).some(({ asset }) => isValued(asset, assets))) return null;
  if (bought.length === 0 || bought.some(({ asset }) => isValued(asset, assets))) return null;
  const names = inWords(bought.map(({ asset }) => [{ nameOf: asset }]));
  return warning(
    'large-share',
    say`This spends nearly all of a balance on ${names}. Lightkeeper cannot tell what that is worth.`,
  );
}

export function badDealNotices(deal: Deal, assets: Assets, payouts: readonly Payout[]): Notice[] {
  return present([
    farBelowPrice(deal, assets, payouts),
    ...imitationsBought(deal, assets),
    ...outputsDiverted(deal, assets),
    unknownWorth(deal, assets),
  ]);
}
