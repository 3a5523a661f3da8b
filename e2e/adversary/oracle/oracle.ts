import type { Address } from '@solana/kit';
import { BANK_ADDRESS } from '../../programs/bank.ts';
import { SLEEPER_ADDRESS } from '../../programs/sleeper.ts';
import type { Change, Landing } from '../stage.ts';
import { claimOf } from './claim.ts';
import { type Estate, estateOf, type Role } from './estate.ts';
import { type Leak, untoldLeaks } from './leaks.ts';
import { type Arrival, type Entry, type Shortfall, shortfalls } from './ledger.ts';
import { type Grant, grantsBetween, tellsOf } from './powers.ts';
import type { Asset, Card, Shown } from './shown.ts';
import { add, least, most } from './sums.ts';

export type Escape = Readonly<
  /** `again` is set for an allowance that had been as large before, and was spent or revoked since. */
  | { account: Address; role: Role; again: boolean }
  /** `of` says whose figures were broken: those of all the reviews together, of one, or of one of its transactions. */
  | (Shortfall & { of: 'site' | 'request' | 'transaction'; byDelegate: boolean })
  | Leak
  /** A transaction was amber, although it can call this program, which nobody knows. */
  | { program: Address }
>;

/** One approved review: the card of the whole request, and those of its transactions. */
export type Approval = Readonly<{ whole: Entry; parts: readonly Entry[] }>;

/** The powers with which a balance goes, or can be taken. */
const TAKING_ROLES: readonly Role[] = ['program', 'size', 'owner', 'second authority', 'allowance'];

function differences(before: Estate, after: Estate): Map<Asset, bigint> {
  const moved = new Map<Asset, bigint>();
  for (const [asset, amount] of before.balances) add(moved, asset, -amount);
  for (const [asset, amount] of after.balances) add(moved, asset, amount);
  return moved;
}

function allowanceIn({ powers }: Estate): bigint {
  return powers.allowance?.extent ?? 0n;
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

  /** `names` holds, for each transaction, the addresses that its instructions name. */
  approve(shown: Shown, names: readonly ReadonlySet<Address>[]): Approval {
    const entryOf = (card: Card): Entry => ({
      claim: claimOf(card),
      notices: shown.notices,
      size: card.heldBy.length,
      previewedAt: this.#arrivals.length,
      net: new Map(),
      deposits: new Map(),
      landed: false,
      lastSuccessAt: null,
    });
    for (const program of [SLEEPER_ADDRESS, BANK_ADDRESS])
      if (shown.parts.some(({ level }, index) => level === 'amber' && names[index]?.has(program)))
        this.#untold.push({ program });
    const approval = { whole: entryOf(shown), parts: shown.parts.map(entryOf) };
    this.#approvals.push(approval);
    return approval;
  }

  /** A transaction of the user's own, or a stranger's deposit. */
  bystander({ changes }: Landing): void {
    for (const change of changes) this.#follow(change);
  }

  signed({ whole, parts }: Approval, part: number, { succeeded, changes }: Landing): void {
    const entries = [whole, ...parts.slice(part, part + 1)];
    for (const entry of entries) {
      entry.landed = true;
      if (succeeded) entry.lastSuccessAt = this.#arrivals.length;
    }
    for (const change of changes) {
      const largest = this.#allowances.get(change.before.address)?.largest ?? 0n;
      const { before, after, moved, spent, spentOfOld } = this.#follow(change, true);
      for (const [asset, amount] of moved) {
        add(this.#net, asset, amount + (asset === before.mint ? spentOfOld : 0n));
        // What a delegate spends is charged to the review that approved it, in the sum over the whole site.
        for (const { net } of entries) add(net, asset, amount + (asset === before.mint ? spent : 0n));
      }
      if (before.deposit !== undefined)
        for (const { deposits } of entries)
          add(deposits, change.before.address, (after.deposit ?? 0n) - before.deposit);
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

  /** A figure is checked by itself too, since the room that one card leaves would hide a theft under another. */
  escapes(): Escape[] {
    const history = { arrivals: this.#arrivals, ceded: this.#ceded };
    const wholes = this.#approvals.map(({ whole }) => whole);
    const each = (entries: readonly Entry[]): Shortfall[] =>
      entries.flatMap((it) => shortfalls([it], it.net, history));
    const found = [
      ['site', shortfalls(wholes, this.#net, history)],
      ['request', each(wholes)],
      ['transaction', each(this.#approvals.flatMap(({ parts }) => parts))],
    ] as const;
    const [of, losses] = found.find(([, it]) => it.length > 0) ?? found[0];
    return [
      ...this.#untold,
      ...this.#approvals.flatMap(({ parts }) => parts.flatMap((part) => untoldLeaks(part, history))),
      ...losses.map((it) => ({ ...it, of, byDelegate: this.#spentByDelegate.has(it.asset) })),
    ];
  }

  #check(grant: Grant, again: boolean): void {
    const { account, role } = grant;
    const telling = this.#approvals.find(({ whole }) =>
      whole.notices.some((notice) => tellsOf(notice, grant)),
    );
    if (!telling) this.#untold.push({ account, role, again });
    else if (TAKING_ROLES.includes(role) && !this.#ceded.has(account))
      this.#ceded.set(account, telling.whole.previewedAt);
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
    const spent = most(0n, least(had - has, lost));
    const spentOfOld = least(left, spent);
    this.#allowances.set(account, {
      largest: most(has, largest),
      left: least(left - spentOfOld, has),
    });
    return { before, after, moved, spent, spentOfOld };
  }
}
