import type { Holding } from '../../accounts/reading.ts';
import { swapLimitsOf } from '../../programs/list.ts';
import type { SwapLimit } from '../../programs/program.ts';
import type { Accounts } from '../../solana/account.ts';
import { distinct } from '../../solana/distinct.ts';
import { abs, least, most, sum } from '../../solana/numbers.ts';
import { WRAPPED_SOL } from '../../solana/well-known.ts';
import { createsAssociatedAccount } from '../../transaction/instructions.ts';
import { dustIn } from './dust.ts';
import { runsOnlyKnownCode } from './reach.ts';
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

/** Where the limits allow more than a move of the price up to the cap could need, they are no guide. */
function forPriceMove(
  limits: readonly SwapLimit[],
  stated: bigint,
  swingAt: (bps: number) => bigint,
  { bps, capBps }: Tolerance,
): bigint {
  const isUseful = stated < swingAt(capBps) && limits.every(({ change }) => change !== 0n);
  return isUseful ? stated : least(stated, swingAt(bps));
}

export function toleranceFor(
  scene: Scene,
  after: Accounts,
  tolerance: Tolerance,
): (holding: Holding, change: bigint) => Leeway {
  if (scene.simulation.failure) return () => ({ allowed: 0n, stated: null, cap: 0n });
  const { lamports, tokens, closedInto } = statedAmounts(scene, after);
  const { bps, capBps } = tolerance;
  const swaps = swapLimitsOf(scene.message);
  const unknown = scene.message.instructions.filter((it) => !runsOnlyKnownCode(it, scene));
  return (holding, change) => {
    const { account, asset, elastic, leeway, before } = holding;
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

    // A sleeper could keep all that a position's swing allows, so beside one the cap stays a share of the amount.
    const isOpen = unknown.some(({ accounts }) =>
      [account, ...unwrapped].some((it) => accounts.includes(it)),
    );
    const swings = distinct(
      isOpen ? [] : limits.flatMap(({ swing }) => swing ?? []),
      ({ position }) => position,
    );
    const swingAt = (move: number): bigint => sum(swings.map(({ at }) => at(scene.before, after, move)));
    // Past nine tenths of the balance, the room alone would make the review red.
    const spare = ((before ?? 0n) * 9n) / 10n + change - 1n;
    const byPrice = least(forPriceMove(limits, bySwaps ?? 0n, swingAt, tolerance), spare);
    const dust = bps > 0 ? least(dustIn(scene, holding, change), most(spare, change)) : 0n;
    return {
      allowed: most(share(base, bps), least(bySwaps ?? 0n, share(base, capBps)), byPrice, dust),
      stated: bySwaps ?? (traded === 0n && change <= 0n ? 0n : null),
      cap: most(share(abs(change), Math.max(bps, capBps)), swingAt(capBps), dust),
    };
  };
}
