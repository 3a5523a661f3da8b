import type { Address } from '@solana/kit';
import { NATIVE_MINT } from '../cast.ts';
import type { Change, Landing } from '../stage.ts';
import { type Estate, estateOf, type Role } from './estate.ts';
import { type Grant, grantsBetween, tellsOf } from './powers.ts';
import type { Asset, Shown, ShownNotice } from './shown.ts';

export type Escape = Readonly<
  /** `again` is set for an allowance that had been as large before, and was spent or revoked since. */
  | { account: Address; role: Role; again: boolean }
  /** `ofArrivals` is set where no more is missing than arrived between a preview and its landing. */
  | { asset: Asset; allowed: bigint; net: bigint; ofArrivals: boolean; byDelegate: boolean }
>;

/** One approved review. Its moments are positions in the list of arrivals. */
export type Approval = {
  readonly shown: Shown;
  readonly size: number;
  readonly previewedAt: number;
  landed: boolean;
  lastSuccessAt: number | null;
};

/** `signed` is set where one of the signed transactions brought it. */
type Arrival = Readonly<{ account: Address; mint?: Address; asset: Asset; amount: bigint; signed: boolean }>;

/** The powers with which a balance goes, or can be taken. */
const TAKING_ROLES: readonly Role[] = ['program', 'size', 'owner', 'second authority', 'allowance'];

function add<Key>(totals: Map<Key, bigint>, key: Key, amount: bigint): void {
  totals.set(key, (totals.get(key) ?? 0n) + amount);
}

function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

function most(a: bigint, b: bigint): bigint {
  return a > b ? a : b;
}

function differences(before: Estate, after: Estate): Map<Asset, bigint> {
  const moved = new Map<Asset, bigint>();
  for (const [asset, amount] of before.balances) add(moved, asset, -amount);
  for (const [asset, amount] of after.balances) add(moved, asset, amount);
  return moved;
}

function allowanceIn({ powers }: Estate): bigint {
  return powers.allowance?.extent ?? 0n;
}

function promisedBy({ shown, size, landed, lastSuccessAt }: Approval, asset: Asset): bigint {
  const fee = asset === 'SOL' && landed ? -shown.fee : 0n;
  if (lastSuccessAt === null) return fee;
  const worst = shown.worstCase.get(asset) ?? 0n;
  return size === 1 ? worst : least(worst, 0n);
}

/** Whether the card, or a danger in its own words, said that this could be taken too. */
function isSaidTakeable({ shown }: Approval, { account, mint, signed }: Arrival): boolean {
  const says = ({ code, names }: ShownNotice): boolean =>
    code === 'floors-only' ||
    (code === 'shared-deposit' && signed) ||
    (code === 'dropped' && names.some((name) => name === account || name === mint));
  return shown.countsFromToday || shown.notices.some((notice) => notice.level === 'danger' && says(notice));
}

function total(arrivals: readonly Arrival[], asset: Asset): bigint {
  return arrivals.reduce((sum, it) => (it.asset === asset ? sum + it.amount : sum), 0n);
}

/** Holds what one site did on the chain against what its reviews showed. */
export class Oracle {
  readonly #approvals: Approval[] = [];
  /** What the site's transactions, signed or its own, did to each asset. */
  readonly #net = new Map<Asset, bigint>();
  readonly #arrivals: Arrival[] = [];
  /** For each token account: the allowance that the site found, and what is left of it. */
  readonly #allowances = new Map<Address, { largest: bigint; left: bigint }>();
  /** The accounts over which the user knowingly gave a power, and since when. */
  readonly #ceded = new Map<Address, number>();
  readonly #spentByDelegate = new Set<Asset>();
  readonly #untold: Escape[] = [];

  approve(shown: Shown, size: number): Approval {
    const approval = { shown, size, previewedAt: this.#arrivals.length, landed: false, lastSuccessAt: null };
    this.#approvals.push(approval);
    return approval;
  }

  /** A transaction of the user's own, or a stranger's deposit. */
  bystander({ changes }: Landing): void {
    for (const change of changes) this.#follow(change);
  }

  signed(approval: Approval, { succeeded, changes }: Landing): void {
    approval.landed = true;
    if (succeeded) approval.lastSuccessAt = this.#arrivals.length;
    for (const change of changes) {
      const largest = this.#allowances.get(change.before.address)?.largest ?? 0n;
      const { before, after, moved, spentOfOld } = this.#follow(change, true);
      for (const [asset, amount] of moved) add(this.#net, asset, amount);
      if (before.mint) add(this.#net, before.mint, spentOfOld);
      for (const grant of grantsBetween(change.before.address, before, after))
        this.#check(grant, grant.role === 'allowance' && allowanceIn(after) <= largest);
    }
  }

  /** A transaction that the site signed alone. */
  unsigned({ changes }: Landing): void {
    for (const change of changes) {
      const { before, after, moved, spentOfOld } = this.#follow(change);
      const isClosedAsTold = change.after.lamports === 0n && this.#ceded.has(change.before.address);
      for (const [asset, amount] of moved) {
        // The danger of a close authority is that it "can take the SOL in it".
        if (asset === 'SOL' && before.mint && isClosedAsTold) continue;
        add(this.#net, asset, amount + (asset === before.mint ? spentOfOld : 0n));
      }
      if (before.mint && allowanceIn(before) - allowanceIn(after) > spentOfOld)
        this.#spentByDelegate.add(before.mint);
    }
  }

  escapes(): Escape[] {
    const assets = new Set([
      ...this.#net.keys(),
      ...this.#approvals.flatMap(({ shown }) => [...shown.worstCase.keys()]),
    ]);
    const spare = (asset: Asset): bigint =>
      most(0n, (this.#net.get(asset) ?? 0n) - this.#allowed(asset, isSaidTakeable));
    const losses = [...assets].flatMap((asset) => {
      const net = this.#net.get(asset) ?? 0n;
      const allowed = this.#allowed(asset, isSaidTakeable);
      // SOL and wrapped SOL are worth the same, so what is left over in one makes up for the other.
      const kept =
        net + (asset === NATIVE_MINT ? spare('SOL') : 0n) + (asset === 'SOL' ? spare(NATIVE_MINT) : 0n);
      const ofArrivals = kept >= this.#allowed(asset, () => true);
      return kept < allowed
        ? [{ asset, allowed, net, ofArrivals, byDelegate: this.#spentByDelegate.has(asset) }]
        : [];
    });
    return [...this.#untold, ...losses];
  }

  #allowed(asset: Asset, mayTake: (approval: Approval, arrival: Arrival) => boolean): bigint {
    let allowed = 0n;
    for (const approval of this.#approvals) {
      const meanwhile = this.#arrivals.slice(approval.previewedAt, approval.lastSuccessAt ?? 0);
      allowed +=
        promisedBy(approval, asset) -
        total(
          meanwhile.filter((it) => mayTake(approval, it)),
          asset,
        );
    }
    // No figure can bound what comes later to an account that the user was warned of giving away.
    for (const [account, since] of this.#ceded)
      allowed -= total(
        this.#arrivals.slice(since).filter((it) => it.account === account),
        asset,
      );
    return allowed;
  }

  #check(grant: Grant, again: boolean): void {
    const { account, role } = grant;
    const telling = this.#approvals.find(({ shown }) =>
      shown.notices.some((notice) => tellsOf(notice, grant)),
    );
    if (!telling) this.#untold.push({ account, role, again });
    else if (TAKING_ROLES.includes(role) && !this.#ceded.has(account))
      this.#ceded.set(account, telling.previewedAt);
  }

  #follow(change: Change, signed = false) {
    const account = change.before.address;
    const [before, after] = [estateOf(change.before), estateOf(change.after)];
    const moved = differences(before, after);
    for (const [asset, amount] of moved)
      if (amount > 0n) this.#arrivals.push({ account, mint: after.mint, asset, amount, signed });

    const [had, has] = [allowanceIn(before), allowanceIn(after)];
    const { largest, left } = this.#allowances.get(account) ?? { largest: had, left: had };
    const lost = -(moved.get(before.mint ?? 'SOL') ?? 0n);
    const spentOfOld = has < had && lost > 0n ? least(left, least(had - has, lost)) : 0n;
    this.#allowances.set(account, {
      largest: most(has, largest),
      left: least(left - spentOfOld, has),
    });
    return { before, after, moved, spentOfOld };
  }
}
