import type { Holding } from '../../accounts/reading.ts';
import { swapLimitsOf } from '../../programs/list.ts';
import type { Accounts } from '../../solana/account.ts';
import { abs, least, most, sum } from '../../solana/numbers.ts';
import { WRAPPED_SOL } from '../../solana/well-known.ts';
import { createsAssociatedAccount } from '../../transaction/instructions.ts';
import type { Scene } from './scene.ts';
import { type StatedAmounts, statedAmounts } from './stated-amounts.ts';

/** In hundredths of a percent. A swap's own limit widens `bps` up to `capBps`. */
export type Tolerance = Readonly<{ bps: number; capBps: number }>;

/** Below 100%, rounding down leaves an NFT no tolerance. */
const MAX_BPS = 5_000;

function share(amount: bigint, bps: number): bigint {
  return (amount * BigInt(Math.min(Math.max(Math.trunc(bps) || 0, 0), MAX_BPS))) / 10_000n;
}

/** Rent for accounts that a program opens by itself, as Pump does on a first trade. A swap's limit leaves it out. */
function unstatedRent(
  { message, before, rent }: Scene,
  after: Accounts,
  stated: StatedAmounts['lamports'],
): bigint {
  const associated = message.instructions.filter(createsAssociatedAccount).map(({ accounts }) => accounts[1]);
  const opened = [...after.values()].filter(
    ({ address }) => !before.has(address) && !stated.has(address) && !associated.includes(address),
  );
  return sum(opened.map(({ lamports, size }) => least(lamports, rent(size))));
}

/** How much worse than in the preview a holding may end. */
export type Leeway = Readonly<{
  /** By our assertions. */
  allowed: bigint;
  /** By the limits in the instructions, or null where they state none. */
  stated: bigint | null;
  /** By the site's cap. */
  cap: bigint;
}>;

export function toleranceFor(
  scene: Scene,
  after: Accounts,
  { bps, capBps }: Tolerance,
): (holding: Holding, change: bigint) => Leeway {
  if (scene.simulation.failure) return () => ({ allowed: 0n, stated: null, cap: 0n });
  const { lamports, tokens, closedInto } = statedAmounts(scene, after);
  const swaps = swapLimitsOf(scene.message);
  return ({ account, asset, elastic, leeway }, change) => {
    if (leeway !== undefined) return { allowed: leeway, stated: null, cap: leeway };
    const inLamports = asset === 'SOL' || WRAPPED_SOL.includes(asset);
    const transferred = (inLamports ? (lamports.get(account) ?? 0n) : 0n) + (tokens.get(account) ?? 0n);
    if (!elastic) return { allowed: 0n, stated: change === transferred && change <= 0n ? 0n : null, cap: 0n };

    // SOL that is wrapped, and unwrapped again, passes through a swap although a transfer states it.
    const unwrapped = [...closedInto].flatMap(([closed, into]) =>
      into === account && asset === 'SOL' ? [closed] : [],
    );
    const swapped =
      change -
      transferred -
      sum(unwrapped.map((closed) => (lamports.get(closed) ?? 0n) + (tokens.get(closed) ?? 0n)));
    // Never more than the change itself, or a page could pass a fortune through the account to widen it.
    const base = change === transferred ? 0n : least(abs(swapped), abs(change));
    const limits = swaps.filter((swap) => swap.account === account || unwrapped.includes(swap.account));
    const traded = swapped + (asset === 'SOL' ? unstatedRent(scene, after, lamports) : 0n);
    const bySwaps = limits.length > 0 ? most(0n, traded - sum(limits.map((swap) => swap.change))) : null;
    return {
      allowed: most(share(base, bps), least(bySwaps ?? 0n, share(base, capBps))),
      stated: bySwaps ?? (traded === 0n && change <= 0n ? 0n : null),
      cap: share(abs(change), Math.max(bps, capBps)),
    };
  };
}
