import { type Address, bytesEqual } from '@solana/kit';
import { memoryOf } from '../../lighthouse/memory.ts';
import { LIGHTHOUSE, onlyAsserts } from '../../lighthouse/program.ts';
import { viewOf } from '../../solana/layout.ts';
import { MEMO_PROGRAMS } from '../../solana/well-known.ts';
import { feeOf, isBudget } from '../../transaction/budget.ts';
import { SYSTEM, systemTag } from '../../transaction/instructions.ts';
import { feePayerOf, type Instruction, type Message } from '../../transaction/message.ts';
import type { Approved } from '../approved.ts';
import { balanceKey } from '../assess/assessment.ts';
import { HIGH_FEE } from './costs.ts';

const GUARD_REMOVED = 'The guard was removed or changed.';

function same(a: Instruction, b: Instruction): boolean {
  return a.program === b.program && bytesEqual(a.data, b.data) && a.accounts.join() === b.accounts.join();
}

function inSol(lamports: bigint): string {
  return `${(Number(lamports) / 1e9).toLocaleString('en', { maximumFractionDigits: 9 })} SOL`;
}

type Terms = Pick<Approved, 'signers' | 'feeAllowance' | 'guarantees' | 'balances'>;

/** How much more than in the preview the payer's delta lets leave. Null where there is no such delta. */
function roomInDelta(payer: Address, { guarantees, balances }: Terms): bigint | null {
  const check = guarantees.find(
    (it) => it.account === payer && it.kind === 'balance' && it.asset === 'SOL',
  )?.check;
  const balance = balances.find(({ key }) => key === balanceKey(payer, 'SOL'));
  return check?.kind === 'delta' && balance ? balance.expected - check.value : null;
}

/** Whether an instruction put at this index runs after the payer's balance is stored, and before it is compared. */
function isMeasured(index: number, instructions: readonly Instruction[], payer: Address): boolean {
  const write = instructions.findLastIndex((it) => memoryOf(it) && it.accounts[4] === payer);
  const memory = instructions.slice(write, write + 1).map(memoryOf)[0];
  const compare = instructions.findLastIndex(({ accounts: [a, b] }) => memory && a === memory && b === payer);
  return write < index && index <= compare;
}

/**
 * Null when what the wallet returned still carries our guard; otherwise what is wrong with it. The wallet may
 * change the budget, and add assertions, a memo or a tip, within what the review allowed for it. All else must be
 * there, in order.
 */
export function guardFault(ours: Message, returned: Message, terms: Terms): string | null {
  const payer = feePayerOf(ours);
  if (payer !== feePayerOf(returned)) return 'Another account pays the fee.';
  const expected = ours.instructions.filter((instruction) => !isBudget(instruction));
  const memories = expected.map(memoryOf);
  let matched = 0;
  let [tips, measuredTips] = [0n, 0n];
  for (const instruction of returned.instructions) {
    const next = expected[matched];
    const { program, accounts, data } = instruction;
    if (next && same(next, instruction)) matched++;
    else if (systemTag(instruction) === SYSTEM.transfer && data.length >= 12 && accounts[0] === payer) {
      const tip = viewOf(instruction).getBigUint64(4, true);
      tips += tip;
      if (isMeasured(matched, expected, payer)) measuredTips += tip;
    } else if (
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
  // A sponsor's fee is in no review, and the sponsor has yet to agree to it.
  const allowance = (terms.signers.includes(payer) ? terms.feeAllowance : undefined) ?? HIGH_FEE;
  const added = feeOf(returned) - feeOf(ours) + tips;
  if (added > allowance)
    return `It adds ${inSol(added)} in fees and tips, and the review allowed ${inSol(allowance)}. Lower the priority fee in your wallet.`;
  if (measuredTips > (roomInDelta(payer, terms) ?? measuredTips))
    return 'It pays a tip between the two halves of the guard, which would stop the transaction.';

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
