import { type Asset, assetOf, inWords, type Phrase, say, sol } from '../../accounts/phrase.ts';
import type { Notice } from '../../accounts/reading.ts';
import { mintOrNull } from '../../accounts/token/mint-state.ts';
import { programOn } from '../../programs/list.ts';
import { distinct } from '../../solana/distinct.ts';
import { abs, addTo, least, sum } from '../../solana/numbers.ts';
import { writableOf } from '../../transaction/message.ts';
import type { Balance } from '../assess/assessment.ts';
import { costsOnlyItsFee } from '../assess/settled.ts';
import type { TransactionReview } from '../review.ts';
import { type Deal, isIncidental, type Leg } from './deal.ts';

// The review's first sentence. It is made from what the preview does, never from what a program says of itself.

/** One transaction, or all of a batch. */
export type Story = Readonly<{
  deals: readonly Deal[];
  notices: readonly Notice[];
  recipients: TransactionReview['recipients'];
}>;

/** More assets than this are counted, and listed below the sentence. */
const MOST_NAMED = 3;
const ROUND_TO_DIGITS = 4;

function counted(count: number, noun: string): string {
  return count === 1 ? `1 ${noun}` : `${count} ${noun}s`;
}

function rounded(amount: bigint): bigint {
  const unit = 10n ** BigInt(Math.max(0, String(amount).length - ROUND_TO_DIGITS));
  return ((amount + unit / 2n) / unit) * unit;
}

function named(legs: readonly Leg[], roughly = false): Phrase {
  if (legs.length > MOST_NAMED)
    return [counted(legs.length, legs.every(({ item }) => item) ? 'NFT' : 'asset')];
  const each = legs.map(
    ({ asset, expected, item }): Phrase =>
      item ? [{ nameOf: asset }] : [{ asset, amount: roughly ? rounded(expected) : expected }],
  );
  return roughly && !legs.every(({ item }) => item) ? say`about ${inWords(each)}` : inWords(each);
}

/** Rounded, and said to be, only where the amount is not round already. */
function tidily(legs: readonly Leg[]): Phrase {
  return named(
    legs,
    legs.some(({ expected }) => rounded(expected) !== expected),
  );
}

function netOf(deals: readonly Deal[], side: 'gives' | 'gets' | 'entrusted'): Leg[] {
  const opposite = { gives: 'gets', gets: 'gives', entrusted: null } as const;
  const total = (asset: Asset, from: typeof side | null): bigint =>
    sum(
      deals
        .flatMap((deal) => (from ? deal[from] : []))
        .map((leg) => (leg.asset === asset ? leg.expected : 0n)),
    );
  return distinct(
    deals.flatMap((deal) => deal[side]),
    ({ asset }) => asset,
  )
    .map((leg) => ({ ...leg, expected: total(leg.asset, side) - total(leg.asset, opposite[side]) }))
    .filter(({ expected }) => expected > 0n);
}

/** Small amounts of SOL are left out where something else moves. */
function mainOf(legs: readonly Leg[], others: readonly Leg[]): Leg[] {
  const large = legs.filter((leg) => !isIncidental(leg));
  return large.length > 0 || others.length > 0 ? large : [...legs];
}

function changeIn({ deals }: Story, test: (balance: Balance) => boolean): Leg[] {
  const totals = new Map<Asset, bigint>();
  for (const balance of deals.flatMap(({ assessment }) =>
    assessment.stakes.flatMap(({ balances }) => balances),
  ))
    if (!balance.deposit && test(balance)) addTo(totals, balance.asset, balance.expected);
  return [...totals].map(([asset, expected]) => ({ asset, expected, worst: expected, item: false }));
}

const rising = (legs: readonly Leg[]): Leg[] => legs.filter(({ expected }) => expected > 0n);
const falling = (legs: readonly Leg[]): Leg[] =>
  rising(legs.map((leg) => ({ ...leg, expected: -leg.expected })));

/** The first known program that gets the signature, if no unknown one does. Null where only built-in ones run. */
function venueOf({ deals }: Story): Readonly<{ name: string; listsNfts: boolean }> | null {
  const programs = deals.flatMap(({ assessment: { scene, reach } }) =>
    [...reach.holders, ...reach.bystanders].map(({ program }) => programOn(scene.cluster, program)),
  );
  if (programs.includes(null)) return { name: 'an unlisted program', listsNfts: false };
  const others = programs.filter((it) => it?.known !== 'built-in');
  const main = others.find((it) => it?.listsNfts) ?? others.at(-1);
  return main ? { name: main.name, listsNfts: main.listsNfts === true } : null;
}

function isBurnt({ asset }: Leg, { deals, recipients }: Story): boolean {
  if (asset === 'SOL' || recipients.some((it) => it.asset === asset)) return false;
  return deals.some(({ assessment: { scene, after, stakes } }) => {
    if (stakes.some(({ balances }) => balances.some((it) => it.asset === asset && it.compressed)))
      return true;
    const [earlier, later] = [scene.before.get(asset), after.get(asset)];
    const isWritten = writableOf(scene.message).includes(asset);
    const supplyFell = (mintOrNull(later)?.supply ?? 0n) < (mintOrNull(earlier)?.supply ?? 0n);
    return isWritten && earlier !== undefined && (supplyFell || (later?.size ?? 0) <= 1);
  });
}

function payment(gives: readonly Leg[], story: Story): Phrase {
  const venue = venueOf(story);
  if (gives.every((leg) => isBurnt(leg, story))) return say`Burn ${named(gives)}`;
  if (venue?.listsNfts && gives.every(({ item }) => item)) return say`List ${named(gives)} on ${venue.name}`;
  const paid = story.recipients.filter(({ asset }) => gives.some((leg) => leg.asset === assetOf(asset)));
  const [payee, ...others] = new Set(paid.map(({ address }) => address));
  const isPlain = !venue || gives.every(({ item }) => item);
  if (!payee || !isPlain)
    return venue ? say`Pay ${tidily(gives)} through ${venue.name}` : say`Spend ${named(gives)}`;
  // Rent for the payee's account is a cost, and not what is sent.
  const sent = gives.flatMap((leg) => {
    const arrived = sum(paid.map(({ asset, amount }) => (assetOf(asset) === leg.asset ? amount : 0n)));
    return leg.asset !== 'SOL' ? leg : arrived > 0n ? { ...leg, expected: least(leg.expected, arrived) } : [];
  });
  return say`Send ${named(sent)} to ${others.length > 0 ? counted(others.length + 1, 'recipient') : { address: payee }}`;
}

function trade(gives: readonly Leg[], gets: readonly Leg[], story: Story): Phrase {
  const venue = venueOf(story);
  const where = venue ? ` on ${venue.name}` : '';
  const [paid, received] = venue ? [tidily(gives), named(gets, true)] : [named(gives), named(gets)];
  const areItems = (legs: readonly Leg[]): boolean => legs.every(({ item }) => item);
  const isNew = ({ asset }: Leg): boolean =>
    asset !== 'SOL' &&
    story.deals.some(({ assessment }) => assessment.after.has(asset) && !assessment.scene.before.has(asset));
  if (areItems(gets) && !areItems(gives))
    return say`${gets.every(isNew) ? 'Mint' : 'Buy'} ${received} for ${paid}${where}`;
  if (areItems(gives) && !areItems(gets)) return say`Sell ${paid} for ${received}${where}`;
  return say`${venue ? 'Swap' : 'Trade'} ${paid} for ${received}${where}`;
}

/** What a position, a stake account or wrapping does. Such funds stay the user's, and so are in no deal. */
function ownMove(story: Story, gives: readonly Leg[], gets: readonly Leg[]): Phrase | null {
  const { deals, notices } = story;
  const name = venueOf(story)?.name ?? 'a program';
  const positions = deals.flatMap(({ assessment }) =>
    assessment.stakes.flatMap((it) => (it.position?.isRead ? it.account : [])),
  );
  const inPositions = changeIn(story, ({ account }) => positions.includes(account));
  const staked = changeIn(story, ({ pool }) => pool === 'stake');
  const deposited = rising(inPositions).length > 0 ? rising(inPositions) : netOf(deals, 'entrusted');
  if (notices.some(({ code }) => code === 'loan') && gets.length > 0)
    return say`Borrow ${tidily(gets)} from ${name}`;
  if (deposited.length > 0) return say`Deposit ${tidily(deposited)} into ${name}`;
  if (falling(inPositions).length > 0) return say`Withdraw ${tidily(falling(inPositions))} from ${name}`;
  if (gives.length + gets.length > 0) return null;
  if (rising(staked).length > 0) return say`Stake ${tidily(rising(staked))}`;
  if (falling(staked).length > 0) return say`Withdraw ${tidily(falling(staked))} from your stake`;
  const wrapped =
    changeIn(story, ({ asset }) => asset !== 'SOL' && assetOf(asset) === 'SOL')[0]?.expected ?? 0n;
  return wrapped === 0n || venueOf(story)
    ? null
    : say`${wrapped > 0n ? 'Wrap' : 'Unwrap'} ${sol(abs(wrapped))}`;
}

/** By the notice that tells of it, the gravest first. */
const POWERS: readonly (readonly [code: string, words: string])[] = [
  ['reassigned', 'Hand your wallet over to a program'],
  ['authority', 'Hand over control of an account'],
  ['approval', 'Let someone else take your assets'],
  ['lockup', 'Lock your stake'],
];
const CHORES: readonly (readonly [code: string, words: string])[] = [
  ['deactivated', 'Stop staking'],
  ['delegated', 'Stake with a validator'],
  ['revoked', 'End an approval'],
  ['delegate', 'Let a program lock your NFT'],
  ['new-token', 'Create a token'],
];

function power(story: Story): Phrase | null {
  const [code, words] =
    POWERS.find(([it]) => story.notices.some(({ code, level }) => code === it && level === 'danger')) ?? [];
  if (code !== 'approval') return words ? [words] : null;
  const granted = story.deals
    .flatMap(({ assessment }) => assessment.stakes.flatMap(({ balances }) => balances))
    .flatMap(({ granted, asset }): Phrase[] => (granted ? [[{ nameOf: asset }]] : []));
  const venue = venueOf(story);
  if (granted.length === 0 || granted.length > MOST_NAMED) return words ? [words] : null;
  return venue?.listsNfts
    ? say`List ${inWords(granted)} on ${venue.name}`
    : say`Let someone else take your ${inWords(granted)}`;
}

function chore(story: Story): Phrase | null {
  const { notices } = story;
  const found = CHORES.find(([it]) => notices.some(({ code }) => code === it));
  const [closed, created] = ['closed', 'created'].map(
    (it) => notices.filter(({ code }) => code === it).length,
  );
  if (found) return [found[1]];
  if (venueOf(story)) return null;
  return closed
    ? [`Close ${counted(closed, 'account')}`]
    : created
      ? [`Open ${counted(created, 'account')}`]
      : null;
}

export function actionOf(story: Story): Phrase {
  const scenes = story.deals.map(({ assessment }) => assessment.scene);
  if (scenes.every(({ message }) => costsOnlyItsFee(message))) return ['Sign a note that moves nothing'];
  if (scenes.every(({ simulation }) => simulation.failure))
    return ['Sign a transaction that fails in the preview'];

  const [allGives, allGets] = [netOf(story.deals, 'gives'), netOf(story.deals, 'gets')];
  const large = (legs: readonly Leg[]): Leg[] => legs.filter((leg) => !isIncidental(leg));
  const venue = venueOf(story);
  // A cheap trade is paid in a small amount of SOL, while a token's transfer costs one besides.
  const [gives, gets] = [
    mainOf(allGives, venue ? [] : large(allGets)),
    mainOf(allGets, venue ? [] : large(allGives)),
  ];
  const isSmall = large(allGives).length + large(allGets).length === 0;
  const found =
    power(story) ?? ownMove(story, large(allGives), large(allGets)) ?? (isSmall ? chore(story) : null);
  if (found) return found;
  if (story.notices.some(({ code }) => code === 'new-token') && !venue && gets.length > 0)
    return say`Create a token, and mint ${named(gets)}`;
  if (gives.length > 0) return gets.length > 0 ? trade(gives, gets, story) : payment(gives, story);
  if (gets.length > 0)
    return venue ? say`Receive ${named(gets, true)} from ${venue.name}` : say`Receive ${named(gets)}`;
  return [venue ? `Use ${venue.name}, with no change to your balances` : 'Change no balance of yours'];
}

/** These only prepare for another transaction, or tidy up after it. */
const AUXILIARY: readonly string[] = ['Wrap', 'Unwrap', 'Open', 'Close', 'Use', 'Change'];

function verbOf([first]: Phrase): string {
  return typeof first === 'string' ? (first.split(' ')[0] ?? '') : '';
}

/** Transactions of one kind are told as one. Netted together, a payment and a swap would read as a bad swap. */
export function batchActionOf(stories: readonly Story[]): Phrase {
  const told = (some: readonly Story[]): Phrase =>
    actionOf({
      deals: some.flatMap(({ deals }) => deals),
      notices: some.flatMap(({ notices }) => notices),
      recipients: some.flatMap(({ recipients }) => recipients),
    });
  const kinds = [...Map.groupBy(stories, (story) => verbOf(actionOf(story)))];
  const main = kinds.filter(([verb]) => !AUXILIARY.includes(verb));
  const sentences = (main.length > 0 ? main : kinds).map(([, some]) => told(some));
  const more = sentences.length > MOST_NAMED ? ['. And more'] : [];
  return [
    ...sentences.slice(0, MOST_NAMED).flatMap((words, index) => (index > 0 ? ['. ', ...words] : words)),
    ...more,
  ];
}
