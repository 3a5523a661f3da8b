import { u64At } from '../../solana/layout.ts';
import { least } from '../../solana/numbers.ts';
import type { Context, Sides } from '../kind.ts';
import { type Phrase, say } from '../phrase.ts';
import { type Gauge, type Holding, present } from '../reading.ts';
import { approvalOf } from './token-approval.ts';
import { spendable } from './token-reach.ts';
import type { Side, TokenAccount } from './token-state.ts';

/** What an account of this size had to hold before rent was cut. */
function olderRent(size: number): bigint {
  return BigInt(128 + size) * 6_960n;
}

/** Wrapped SOL counts its lamports, as a sync turns them into tokens and closing pays them out. */
function balanceOf({ state, lamports }: Side, reserve: bigint | null): bigint {
  return reserve === null || lamports < reserve ? state.amount : lamports - reserve;
}

/** What someone else may newly take later: their allowance, or all the wrapped SOL that closing would pay them. */
function grantedBy(sides: Sides<TokenAccount>, after: Side, context: Context): bigint {
  const { closeAuthority, reserve } = after.state;
  const newCloser =
    closeAuthority &&
    !context.isUser(closeAuthority) &&
    closeAuthority !== sides.before?.state.closeAuthority;
  if (reserve !== null && newCloser) return balanceOf(after, reserve);
  const approval = approvalOf(sides, context);
  return approval?.fresh ? approval.allowance : 0n;
}

export function tokenHoldings(sides: Sides<TokenAccount>, place: Phrase | null, context: Context): Holding[] {
  const { address, before, after, latest } = sides;
  const { isUser } = context;
  const { mint, reserve, amount, delegate, closeAuthority, owner } = latest.state;
  const owned = isUser(owner);
  const was = before && spendable(before, context) ? before : null;
  // An account that was the user's own, and now merely lets them spend, is lost.
  const is =
    after && spendable(after, context) && (owned || after.state.owner === was?.state.owner) ? after : null;
  const sameMint = !was || was.state.mint === mint;
  const rent = latest.lamports - (reserve === null ? 0n : amount);
  // Closing an account and making it again at the smallest size would free the rent of the rest.
  const spare = latest.state.roomy || rent > context.rent(latest.size) || rent > (reserve ?? rent);
  // Every account from before the cut has a little to spare. The worst case counts that, which takes no room.
  const isOlder =
    spare && !latest.state.roomy && rent <= least(olderRent(latest.size), reserve ?? rent) && !context.failed;
  const gauge: Gauge =
    reserve !== null && spare && !isOlder
      ? { of: 'lamports', base: reserve }
      : { of: 'tokenAmount', wrapped: reserve !== null };
  const shared =
    (delegate !== null && !isUser(delegate)) ||
    (reserve !== null && closeAuthority !== null && !isUser(closeAuthority));
  // A sync moves an older account's reserve to today's rent, and no lamport with it. So both sides use the later one.
  const [had, has] = [was && sameMint ? balanceOf(was, reserve) : null, is && balanceOf(is, reserve)];
  const rentOf = (side: Side | null): bigint | null =>
    side && ((side.state.mint === mint ? reserve : side.state.reserve) ?? side.lamports);
  const common = { account: address, place, pool: null };
  return present<Holding>([
    // What arrives in someone else's account is not the user's gain.
    {
      ...common,
      asset: mint,
      before: had,
      after: !owned && has && has > (had ?? 0n) ? had : has,
      gauge,
      granted: is && context.signsFor(owner) ? grantedBy(sides, is, context) : 0n,
      elastic: true,
      pool: owned && !shared ? 'wallet' : null,
    },
    was &&
      !sameMint && {
        ...common,
        asset: was.state.mint,
        before: balanceOf(was, was.state.reserve),
        after: null,
        gauge: null,
      },
    {
      ...common,
      asset: 'SOL',
      before: rentOf(was),
      after: rentOf(is),
      gauge: spare && !isOlder && reserve === null ? { of: 'lamports', base: 0n } : null,
      ...(isOlder && is && { leeway: rent - context.rent(latest.size) }),
      deposit: true,
    },
  ]).filter((holding) => holding.before !== null || holding.after !== null);
}

export function withheldFees(
  { address, before, after, latest }: Sides<TokenAccount>,
  title: Phrase,
): Holding | null {
  const withheld = (side: Side | null): bigint | null =>
    side?.state.withheldAt ? u64At(side, side.state.withheldAt) : null;
  const { mint, withheldAt: offset } = latest.state;
  if (offset === null) return null;
  const place = say`the fees withheld in ${title}`;
  return {
    account: address,
    asset: mint,
    place,
    before: withheld(before),
    after: withheld(after),
    gauge: { of: 'data', offset },
    pool: null,
  };
}
