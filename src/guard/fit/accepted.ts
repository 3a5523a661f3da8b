import type { Guarantee } from '../../accounts/reading.ts';
import { tagsOf } from '../../lighthouse/codecs.ts';
import { hashCheck } from '../../lighthouse/hash.ts';
import { meaningOf } from '../../programs/list.ts';
import type { Message } from '../../transaction/message.ts';
import type { Clause } from './clauses.ts';

// Some programs' servers read the transaction before they sign it, and accept only a few assertions, at its end.

/** The Lighthouse instructions that may be appended, or null where anything goes. */
export function acceptedIn({ instructions }: Message): readonly number[] | null {
  const [first, ...others] = instructions
    .map((it) => meaningOf(it).acceptsOnly)
    .filter((it) => it !== undefined);
  return first?.filter((tag) => others.every((tags) => tags.includes(tag))) ?? null;
}

export function isAccepted({ check, atStart }: Guarantee, accepted: readonly number[] | null): boolean {
  return !accepted || (!atStart && tagsOf(check).every((tag) => accepted.includes(tag)));
}

/** Pinned bytes can be checked by their hash instead, which is another instruction. */
export function inAcceptedForm(clause: Clause, accepted: readonly number[] | null): Clause {
  const guarantees = clause.guarantees.map((guarantee) => {
    const { check } = guarantee;
    if (check.kind !== 'bytes' || check.operator !== '==' || isAccepted(guarantee, accepted))
      return guarantee;
    return { ...guarantee, check: hashCheck(check.offset, check.value) };
  });
  return { ...clause, guarantees };
}
