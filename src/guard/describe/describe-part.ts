import type { Address } from '@solana/kit';
import { say } from '../../accounts/phrase.ts';
import { danger, info, type Notice, present } from '../../accounts/reading.ts';
import { stringsAttached } from '../../accounts/token/mint.ts';
import { checkInSymbols, instructionName } from '../../lighthouse/describe.ts';
import type { Accounts } from '../../solana/account.ts';
import { distinct } from '../../solana/distinct.ts';
import { MEMO_PROGRAMS } from '../../solana/well-known.ts';
import { nonceAccountOf } from '../../transaction/instructions.ts';
import { feePayerOf } from '../../transaction/message.ts';
import type { Assessment } from '../assess/assessment.ts';
import { payoutsOf } from '../assess/payouts.ts';
import { recipientsOf } from '../assess/recipients.ts';
import type { Bound } from '../fit/bounds.ts';
import type { Guard } from '../fit/guard.ts';
import type { Part } from '../fit/part.ts';
import type { AssetInfo, Prices, ShownGuarantee, TransactionReview, Verdict } from '../review.ts';
import { actionOf } from './action.ts';
import { badDealNotices } from './bad-deals.ts';
import { botTax } from './bot-tax.ts';
import {
  controlAtStake,
  droppedNotices,
  floorsOnly,
  highFee,
  looseLimits,
  unsureArrivals,
} from './dangers.ts';
import type { Deal } from './deal.ts';
import { describeFailure } from './describe-failure.ts';
import { givingsIn, oneWayNotices } from './one-way.ts';
import { outlookOf } from './outlook.ts';
import { payoutNotices } from './payout-notices.ts';
import { ruleNotices } from './rule-notices.ts';
import { slipNotices } from './slips.ts';
import { unknownCallsOf } from './unknown-calls.ts';
import { voteNotices } from './vote-notices.ts';

export type Assets = Readonly<{
  info: Readonly<Record<string, AssetInfo>>;
  mints: Accounts;
  prices?: Prices;
  /** What is at the addresses that tokens are sent to. */
  payees?: Accounts;
}>;

const LEVELS: readonly Notice['level'][] = ['danger', 'warning', 'info'];
/** A node cuts logs at 10 kB, and a hostile one might not. */
const MAX_LOG_LINES = 200;
const MAX_LOG_LINE = 1_000;

function holderOfWorstCase({ settled }: Assessment, guard: Guard): TransactionReview['heldBy'] {
  if (!guard.holds) return null;
  if (settled) return 'instructions';
  return guard.assertions.size === 0 && guard.kept.some(({ guarantees }) => guarantees.length > 0)
    ? 'site'
    : 'guard';
}

/** Whoever reads a payment afterwards may refuse any edit, so the user is told why there is one. */
function ruleAdded({ assessment, guard }: Part): Notice[] {
  const refusal = 'A merchant or a hardware wallet may then refuse it.';
  return ruleNotices(
    assessment.settled ? guard.kept.filter(({ rule }) => rule !== undefined) : [],
    ({ title }) =>
      info('rule-added', say`This needs no guard, but ${title} adds an assertion to it. ${refusal}`),
    (others) => say`So do ${others}.`,
  );
}

/** Where only known programs run, what is not enforced is a matter of trusting them, and no danger in itself. */
function amongKnown(notice: Notice): Notice {
  return notice.gap && !notice.unseen ? { ...notice, level: 'warning' } : notice;
}

function failureNotices({ assessment, guard, rules, previewed }: Part): Notice[] {
  const { failure, logs } = assessment.scene.simulation;
  const held =
    holderOfWorstCase(assessment, guard) === 'guard'
      ? ' If you approve it anyway, the guard lets nothing change but the fee.'
      : '';
  const breaking = (enforced: boolean, code: string): Notice[] =>
    ruleNotices(
      rules.flatMap(({ clause, holds, words }) =>
        !holds && guard.kept.includes(clause) === enforced ? { ...clause, words } : [],
      ),
      ({ title, words }) => danger(code, say`It breaks ${title}, which requires that ${words}.`),
      (others) => say`It breaks ${others}.`,
    );
  return present([
    failure &&
      previewed &&
      !assessment.settled &&
      danger('will-fail', [
        `This transaction fails in the preview. ${describeFailure(failure, logs)} It may be built to succeed later.${held}`,
      ]),
    ...breaking(true, 'will-fail'),
    ...breaking(false, 'broken-rule'),
  ]);
}

/** Everyone knows that a listed stablecoin can be frozen, so that is said quietly. */
function receivedTokenNotices({ assessment }: Part, { info, mints }: Assets): Notice[] {
  const { stakes, scene, after } = assessment;
  const isUser = (address: Address | null): boolean => scene.signers.every((signer) => signer === address);
  return stakes
    .flatMap(({ balances }) => balances)
    .flatMap(({ asset, expected }) => {
      if (asset === 'SOL' || expected <= 0n) return [];
      const notices = stringsAttached(
        after.get(asset) ?? mints.get(asset) ?? scene.before.get(asset),
        isUser,
      );
      return info[asset]?.standing === 'known'
        ? notices.map((notice): Notice => ({ ...notice, level: 'info' }))
        : notices;
    });
}

function verdictOf({ guard }: Part, notices: readonly Notice[]): Verdict {
  if (!guard.holds) return 'not-guarded';
  if (notices.some(({ code }) => code === 'will-fail')) return 'will-fail';
  return notices.some(({ gap }) => gap) ? 'partly-guarded' : 'guarded';
}

/** Only what went into the bytes is listed. */
function guaranteesOf({ guard, rules }: Part): ShownGuarantee[] {
  return guard.kept.flatMap((clause): ShownGuarantee[] => {
    const applied = rules.find((rule) => rule.clause === clause);
    if (!applied) return clause.guarantees.map(({ account, kind, words }) => ({ account, kind, words }));
    const { id, present: value, holds, redeployedAt, words } = applied;
    const rule = { id, present: value, holds, ...(redeployedAt !== undefined && { redeployedAt }) };
    return [{ account: clause.guarantees[0]?.account ?? null, kind: 'rule', words, rule }];
  });
}

/** `bounds` are the guard's own, once any other transactions have been counted. */
export function describePart(
  part: Part,
  bounds: readonly Bound[],
  deal: Deal,
  assets: Assets,
): TransactionReview {
  const { assessment, guard, previewed } = part;
  const { message, signers, simulation } = assessment.scene;
  const allKnown = assessment.reach.allKnown;
  const heldBy = holderOfWorstCase(assessment, guard);
  const outlook = outlookOf(bounds, guard.costs, allKnown);
  const payouts = payoutsOf(assessment, (asset) => assets.info[asset]?.standing === 'known');
  const notices = distinct(
    present([
      ...part.notices,
      ...failureNotices(part),
      ...assessment.stakes.flatMap((stake) => stake.notices),
      ...payoutNotices(payouts, assessment.scene.cluster),
      ...voteNotices(assessment),
      ...oneWayNotices(givingsIn([deal], assets)),
      ...badDealNotices(deal, assets, payouts),
      ...slipNotices(assessment, assets.payees),
      ...(allKnown || heldBy === 'site' ? looseLimits(guard, heldBy === 'site') : []),
      ...(allKnown ? unsureArrivals(assessment, guard) : []),
      highFee(outlook.fee),
      botTax(simulation),
      ...(guard.holds ? droppedNotices(guard, part.excluded) : [controlAtStake(assessment)]),
      floorsOnly(guard, assessment.scene.clock),
      ...ruleAdded(part),
      ...receivedTokenNotices(part, assets),
    ]).map((notice) => (allKnown ? amongKnown(notice) : notice)),
  ).sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level));
  const payer = feePayerOf(message);
  const recipients = recipientsOf(assessment);
  return {
    ...outlook,
    action: actionOf({ deals: [deal], notices, recipients }),
    countsFromToday: outlook.countsFromToday || guard.noDeltas !== null,
    verdict: verdictOf(part, notices),
    heldBy,
    allKnown,
    memos: message.instructions.flatMap(({ program, data }) =>
      MEMO_PROGRAMS.includes(program) ? new TextDecoder().decode(data as Uint8Array) : [],
    ),
    unknownCalls: unknownCallsOf(assessment.scene),
    previewed,
    signers,
    sponsor: signers.includes(payer) ? null : payer,
    notices,
    guarantees: guaranteesOf(part),
    assertions: [...guard.assertions].map(([instruction, { data, accounts, enforces }]) => ({
      instruction,
      name: instructionName(data),
      accounts,
      detail: (data[0] === 0 ? [] : enforces.flat()).map(({ check }) => checkInSymbols(check)).join('; '),
    })),
    recipients,
    programs: [
      ...new Set([...message.instructions, ...simulation.innerInstructions].map(({ program }) => program)),
    ],
    logs: simulation.logs.slice(0, MAX_LOG_LINES).map((line) => line.slice(0, MAX_LOG_LINE)),
    durable: nonceAccountOf(message) ? { expiresAt: guard.expiresAt } : null,
  };
}
