import { bytesEqual } from '@solana/kit';
import { memoryOf } from '../../lighthouse/memory.ts';
import { LIGHTHOUSE, onlyAsserts } from '../../lighthouse/program.ts';
import { viewOf } from '../../solana/layout.ts';
import { MEMO_PROGRAMS } from '../../solana/well-known.ts';
import { feeOf, isBudget } from '../../transaction/budget.ts';
import { SYSTEM, systemTag } from '../../transaction/instructions.ts';
import { feePayerOf, type Instruction, type Message } from '../../transaction/message.ts';
import { HIGH_FEE } from './costs.ts';

const GUARD_REMOVED = 'The guard was removed or changed.';

function same(a: Instruction, b: Instruction): boolean {
  return a.program === b.program && bytesEqual(a.data, b.data) && a.accounts.join() === b.accounts.join();
}

/**
 * Null when what the wallet returned still carries our guard; otherwise what is wrong with it. The wallet may
 * change the budget, and add assertions, a memo or a small tip anywhere. All else must be there, in order.
 */
export function guardFault(ours: Message, returned: Message): string | null {
  if (feePayerOf(ours) !== feePayerOf(returned)) return 'Another account pays the fee.';
  const expected = ours.instructions.filter((instruction) => !isBudget(instruction));
  const memories = expected.map(memoryOf);
  let matched = 0;
  let added = feeOf(returned) - feeOf(ours);
  for (const instruction of returned.instructions) {
    const next = expected[matched];
    const { program, accounts, data } = instruction;
    if (next && same(next, instruction)) matched++;
    else if (systemTag(instruction) === SYSTEM.transfer && data.length >= 12)
      added += viewOf(instruction).getBigUint64(4, true);
    else if (
      program === LIGHTHOUSE &&
      (onlyAsserts(instruction) || !accounts.some((it) => memories.includes(it)))
    )
      continue;
    else if (!isBudget(instruction) && !MEMO_PROGRAMS.includes(program))
      return next?.program === LIGHTHOUSE && !returned.instructions.some((it) => same(it, next))
        ? GUARD_REMOVED
        : 'It has an instruction that was not reviewed, or that was moved.';
  }
  if (matched < expected.length) return GUARD_REMOVED;
  if (added > HIGH_FEE) return 'It pays more than 0.01 SOL beyond what was reviewed.';

  // An account that was read-only got no guarantees.
  const used = new Set(expected.flatMap((it) => (onlyAsserts(it) ? [] : it.accounts)));
  const widened = returned.keys.some(({ address, signer, writable }) => {
    const key = ours.keys.find((it) => it.address === address);
    return key && used.has(address) && ((writable && !key.writable) || (signer && !key.signer));
  });
  return widened
    ? 'It can write to an account, or sign for one, that the reviewed transaction could not.'
    : null;
}
