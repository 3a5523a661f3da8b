import type { Address } from '@solana/kit';
import type { Guarantee } from '../accounts/reading.ts';
import { hasKey, type Message, writableOf } from '../transaction/message.ts';
import type { Assessment } from './assessment.ts';
import { fingerprint } from './distinct.ts';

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

/** The state that the guarantees hold an account in, leaving out what moves with every use. */
function pinnedState(guarantees: readonly Guarantee[], account: Address): string {
  const moving = ['balance', 'deposit', 'mint.supply', 'unfilled', 'rule'];
  const pins = guarantees.filter(
    (it) => it.account === account && !moving.includes(it.kind) && (!it.extra || it.kind === 'absent'),
  );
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
export function conflicts(earlier: Omit<Earlier, 'message'>, { stakes }: Assessment): boolean {
  const guarantees = stakes.flatMap((stake) => stake.guarantees);
  return earlier.alters.some(
    (account) =>
      stakes.some((stake) => stake.account === account) &&
      pinnedState(earlier.guarantees, account) !== pinnedState(guarantees, account),
  );
}

/** The earlier transactions whose effects this one can see, directly or through one another, in their order. */
export function predecessorsOf(
  message: Message,
  signers: readonly Address[],
  earlier: readonly Earlier[],
): Message[] {
  const needed: Message[] = [];
  for (const candidate of earlier.toReversed()) {
    // All of them share the wallet, so that alone is no dependence.
    const writes = writableOf(candidate.message).filter((address) => !signers.includes(address));
    const seen = [message, ...needed].some((later) => writes.some((address) => hasKey(later, address)));
    if (seen || candidate.brings) needed.unshift(candidate.message);
  }
  return needed;
}
