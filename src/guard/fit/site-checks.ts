import type { Address } from '@solana/kit';
import type { Check } from '../../lighthouse/check.ts';
import { memoryOf, returnsMemory } from '../../lighthouse/memory.ts';
import { onlyAsserts } from '../../lighthouse/program.ts';
import { claimsIn } from '../../lighthouse/read-assertions.ts';
import { meaningOf } from '../../programs/list.ts';
import { sum } from '../../solana/numbers.ts';
import { MEMO_PROGRAMS, TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import { isBudget } from '../../transaction/budget.ts';
import { SYSTEM, systemTag } from '../../transaction/instructions.ts';
import type { Instruction, Message } from '../../transaction/message.ts';

/** The assertions in a message that speak of one account as the transaction finds it, and as it leaves it. */
export type SiteChecks = Readonly<{ atStart: readonly Check[]; atEnd: readonly Check[]; isToken: boolean }>;

function isPassive(instruction: Instruction, borrowsRent: boolean): boolean {
  return (
    isBudget(instruction) ||
    onlyAsserts(instruction) ||
    (borrowsRent && memoryOf(instruction) !== undefined) ||
    MEMO_PROGRAMS.includes(instruction.program) ||
    systemTag(instruction) === SYSTEM.advanceNonce
  );
}

/** A check of lamports, as it would read after transfers of this much. */
function shifted(check: Check, lamports: bigint): Check {
  const ofLamports = check.kind === 'lamports' || (check.kind === 'delta' && check.measure.of === 'lamports');
  return ofLamports ? { ...check, value: check.value + lamports } : check;
}

/** An assertion says nothing of what runs after it. Only a tip may, since its amount is stated. */
export function siteChecksIn({ instructions }: Message): (account: Address) => SiteChecks {
  const claims = claimsIn(instructions);
  const borrowsRent = returnsMemory(instructions);
  return (account) => {
    const writers = instructions.flatMap((instruction, index) =>
      instruction.accounts.includes(account) && !isPassive(instruction, borrowsRent)
        ? [{ index, isTransfer: systemTag(instruction) === SYSTEM.transfer, ...meaningOf(instruction) }]
        : [],
    );
    const own = claims.filter((claim) => claim.account === account);
    const atEnd = own.flatMap((claim) => {
      const earlier = writers.filter(({ index }) => index < (claim.since ?? -1));
      const later = writers.filter(({ index }) => index > claim.index);
      const isOpenedFirst = earlier.every(({ opens }) => opens?.account === account);
      if (!isOpenedFirst || !later.every(({ isTransfer }) => isTransfer)) return [];
      const moved = later
        .flatMap(({ moves = [] }) => moves)
        .map(({ from, to, amount }) => (to === account ? amount : 0n) - (from === account ? amount : 0n));
      return [{ ...claim, check: shifted(claim.check, sum(moved)) }];
    });
    return {
      atStart: own
        .filter((claim) => writers.every(({ index }) => index > claim.index))
        .map(({ check }) => check),
      atEnd: atEnd.map(({ check }) => check),
      isToken: atEnd.some(
        ({ ofToken, check }) => ofToken || (check.kind === 'program' && TOKEN_PROGRAMS.includes(check.value)),
      ),
    };
  };
}
