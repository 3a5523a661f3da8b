import type { Range } from '../../accounts/pins.ts';
import { ALLOWANCE_OFFSET, AMOUNT_OFFSET } from '../../accounts/token/token-state.ts';
import { type Check, widthOf } from '../../lighthouse/check.ts';
import { fingerprint } from '../../solana/distinct.ts';
import { least, most } from '../../solana/numbers.ts';
import { evaluate, type Subject } from '../assess/evaluate.ts';

// Whether checks that someone else wrote say at least as much as one of ours.

/** The bytes that a check reads. Those behind a cleared flag mean nothing. */
function rangeOf(check: Check): Range | null {
  switch (check.kind) {
    case 'bytes':
      return [check.offset, check.offset + check.value.length];
    case 'hash':
      return [check.offset, check.offset + check.length];
    case 'integer':
      return [check.offset, check.offset + widthOf(check.type)];
    case 'tokenAmount':
      return [AMOUNT_OFFSET, AMOUNT_OFFSET + 8];
    case 'tokenAllowance':
      return [ALLOWANCE_OFFSET, ALLOWANCE_OFFSET + 8];
    case 'tokenState':
      return [108, 109];
    case 'tokenDelegate':
      return [72, check.value ? 108 : 76];
    case 'tokenCloseAuthority':
      return [129, check.value ? 165 : 133];
    case 'tokenIsAssociated':
      // The address itself decides the mint.
      return [32, 64];
    default:
      return null;
  }
}

/** Names the number that a check compares, however it gets at it. */
function numberIn(check: Check): string | null {
  if (check.kind === 'lamports' || check.kind === 'dataLength') return check.kind;
  if (check.kind === 'clock') return check.field;
  if (check.kind === 'delta')
    return `change of ${check.measure.of === 'data' ? check.measure.offset : 'lamports'}`;
  if (check.kind === 'integer') return `${check.type} at ${check.offset}`;
  return check.kind === 'tokenAmount' || check.kind === 'tokenAllowance'
    ? `u64 at ${rangeOf(check)?.[0]}`
    : null;
}

/** The tightest limit that the checks put on the number which `like` compares: from below, or from above. */
export function limitOn(like: Check, checks: readonly Check[], side: '>=' | '<='): bigint | null {
  const name = numberIn(like);
  const step = side === '>=' ? 1n : -1n;
  const [first, ...others] = checks.flatMap((check) => {
    if (
      name === null ||
      numberIn(check) !== name ||
      !('operator' in check) ||
      typeof check.value !== 'bigint'
    )
      return [];
    if (check.operator === side || check.operator === '==') return [check.value];
    return check.operator === side[0] ? [check.value + step] : [];
  });
  return first === undefined ? null : (side === '>=' ? most : least)(first, ...others);
}

function isBounded(needed: Check, checks: readonly Check[]): boolean {
  if (!('operator' in needed) || typeof needed.value !== 'bigint') return false;
  const { operator, value } = needed;
  const [lowest, highest] = [limitOn(needed, checks, '>='), limitOn(needed, checks, '<=')];
  const [above, below] = [lowest !== null && lowest >= value, highest !== null && highest <= value];
  return operator === '==' ? above && below : operator === '>=' ? above : operator === '<=' && below;
}

/** An equality that holds on the previewed account keeps its bytes as they are there. */
function isFrozen([start, end]: Range, checks: readonly Check[], subject: Subject): boolean {
  const frozen = checks
    .filter((check) => (!('operator' in check) || check.operator === '==') && evaluate(check, subject).holds)
    .map(rangeOf)
    .filter((range) => range !== null)
    .sort(([a], [b]) => a - b);
  return frozen.reduce((upTo, [from, to]) => (from <= upTo ? Math.max(upTo, to) : upTo), start) >= end;
}

/** `subject` is the account as the preview has it at the place of the checks. */
export function isImplied(needed: Check, checks: readonly Check[], subject: Subject): boolean {
  const range = rangeOf(needed);
  return (
    checks.some((check) => fingerprint(check) === fingerprint(needed)) ||
    isBounded(needed, checks) ||
    (range !== null && isFrozen(range, checks, subject) && evaluate(needed, subject).holds)
  );
}
