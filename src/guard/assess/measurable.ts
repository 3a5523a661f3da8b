import type { Address } from '@solana/kit';
import { TokenInstruction } from '@solana-program/token';
import { MEMO_PROGRAMS, TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import { isBudget } from '../../transaction/budget.ts';
import { createsAssociatedAccount, systemTag } from '../../transaction/instructions.ts';
import type { Message } from '../../transaction/message.ts';
import type { Assessment, Stake } from './assessment.ts';

/**
 * Associated accounts that are created before any instruction that could take a token, with the index after
 * each creation. An account that may not exist yet cannot be measured at the start, but it can be there.
 */
export function createdUpFront({ instructions }: Message): Map<Address, number> {
  const created = new Map<Address, number>();
  for (const [index, instruction] of instructions.entries()) {
    const { program, accounts, data } = instruction;
    const syncs = TOKEN_PROGRAMS.includes(program) && data[0] === TokenInstruction.SyncNative;
    if (createsAssociatedAccount(instruction) && accounts[1])
      created.set(accounts[1], created.get(accounts[1]) ?? index + 1);
    else if (
      !isBudget(instruction) &&
      systemTag(instruction) === null &&
      !syncs &&
      !MEMO_PROGRAMS.includes(program)
    )
      break;
  }
  return created;
}

/** Whether no delta can measure the account, because the preview opens or closes it. */
export function isUnmeasurable({ scene }: Assessment, { account, balances }: Stake): boolean {
  if (scene.before.get(account)?.size || scene.signers.includes(account))
    return balances.some(({ after, gauge }) => gauge && after === null);
  if (balances.some(({ before, after }) => before !== null && after !== null)) return false;
  return !createdUpFront(scene.message).has(account) || balances.every(({ after }) => after === null);
}
