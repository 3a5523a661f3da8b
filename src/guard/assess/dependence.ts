import type { Address } from '@solana/kit';
import type { Guarantee } from '../../accounts/reading.ts';
import { emptyAccount } from '../../solana/account.ts';
import { fingerprint } from '../../solana/distinct.ts';
import { hasKey, type Message, writableOf } from '../../transaction/message.ts';
import type { Assessment } from './assessment.ts';
import { evaluate } from './evaluate.ts';
import { isUnmeasurable } from './measurable.ts';
import type { Scene } from './scene.ts';

/** A transaction that may land before another: earlier in the batch, or approved before it. */
export type Earlier = Readonly<{
  message: Message;
  alters: readonly Address[];
  guarantees: readonly Guarantee[];
  /** Whether it adds to one of the user's SOL balances, which a later one might spend. */
  brings: boolean;
}>;

/** A pin on all of an account's contents. Any other transaction's write breaks it, in whatever order they land. */
export function pinsContents({ extra, check }: Guarantee): boolean {
  return extra === true && (check.kind === 'bytes' || check.kind === 'hash');
}

/** What the guarantees say of who controls an account, leaving out what moves with every use. */
function controlPins(guarantees: readonly Guarantee[], account: Address): Guarantee[] {
  const moving = ['balance', 'deposit', 'mint.supply', 'unfilled', 'standing', 'rule'];
  return guarantees.filter(
    (it) =>
      it.account === account &&
      !it.kind.startsWith('tree.') &&
      !moving.includes(it.kind) &&
      (!it.extra || it.kind === 'absent'),
  );
}

function pinnedState(guarantees: readonly Guarantee[], account: Address): string {
  const pins = controlPins(guarantees, account);
  return fingerprint(
    pins.map(({ check }) =>
      check.kind === 'bytes' && check.value.length > 64
        ? check.offset
        : check.kind === 'hash'
          ? check.offset
          : check,
    ),
  );
}

/** Whether the earlier one leaves an account in a state that this one's own preview would not accept. */
export function conflicts(
  earlier: Omit<Earlier, 'message'>,
  { scene, stakes, settled }: Assessment,
): boolean {
  if (settled) return false;
  const isOpen = (account: Address): boolean =>
    scene.message.keys.some(({ address, writable }) => writable && address === account) &&
    !stakes.some((stake) => stake.account === account && stake.settled);
  return earlier.alters.filter(isOpen).some((account) => {
    const guarantees = stakes.flatMap((stake) => stake.guarantees);
    return pinnedState(earlier.guarantees, account) !== pinnedState(guarantees, account);
  });
}

/** Whether the earlier one opens, fills or closes an account that this one must find as its preview did. */
export function breaksSeal({ alters }: Omit<Earlier, 'message'>, assessment: Assessment): boolean {
  return assessment.stakes.some(
    (stake) => !stake.settled && alters.includes(stake.account) && isUnmeasurable(assessment, stake),
  );
}

/**
 * An account that the sequence leaves in a state which none of the reviews showed, if there is one. The earlier
 * transactions run without their guards here, so a site can make them do what they could never land with.
 */
export function inventedAccount(
  predecessors: readonly Earlier[],
  { message, before, clock }: Pick<Scene, 'message' | 'before' | 'clock'>,
): Address | undefined {
  return writableOf(message).find((address) => {
    const account = before.get(address) ?? emptyAccount(address);
    const holds = ({ check }: Guarantee): boolean =>
      evaluate(check, { account, earlier: account, clock }).holds;
    const shown = predecessors
      .map(({ guarantees }) => controlPins(guarantees, address))
      .filter(({ length }) => length > 0);
    return shown.length > 0 && !shown.some((pins) => pins.every(holds));
  });
}

/** The earlier transactions whose effects this one can see, directly or through one another, in their order. */
export function predecessorsOf(
  message: Message,
  signers: readonly Address[],
  earlier: readonly Earlier[],
): Earlier[] {
  const needed: Earlier[] = [];
  for (const candidate of earlier.toReversed()) {
    // All of them share the wallet, so that alone is no dependence.
    const writes = writableOf(candidate.message).filter((address) => !signers.includes(address));
    const seen = [message, ...needed.map((it) => it.message)].some((later) =>
      writes.some((address) => hasKey(later, address)),
    );
    if (seen || candidate.brings) needed.unshift(candidate);
  }
  return needed;
}
