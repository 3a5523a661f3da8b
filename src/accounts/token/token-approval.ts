import type { Address } from '@solana/kit';
import { TokenInstruction } from '@solana-program/token';
import type { Context, Sides } from '../kind.ts';
import { type Phrase, say } from '../phrase.ts';
import { growsAtMost, standing } from '../pins.ts';
import { type Guarantee, present } from '../reading.ts';
import { ALLOWANCE_OFFSET, type TokenAccount } from './token-state.ts';

/** What someone else may spend from an account of the user's after the preview. */
export type Approval = Readonly<{
  delegate: Address;
  allowance: bigint;
  /** True where the transaction grants it, even at today's amount: by then today's may be spent. */
  fresh: boolean;
}>;

const APPROVES: readonly number[] = [TokenInstruction.Approve, TokenInstruction.ApproveChecked];

export function approvalOf(
  { address, before, after }: Sides<TokenAccount>,
  context: Context,
): Approval | null {
  if (!after?.state.delegate) return null;
  const { owner, delegate, allowance } = after.state;
  if (!context.signsFor(owner) || context.isUser(delegate)) return null;
  const approved = context.calls.some(
    ({ program, accounts, data }) =>
      program === after.program && APPROVES.includes(data[0] ?? -1) && accounts[0] === address,
  );
  const fresh = approved || before?.state.delegate !== delegate || allowance > before.state.allowance;
  return { delegate, allowance, fresh };
}

export function approvalGuarantees(sides: Sides<TokenAccount>, title: Phrase, context: Context): Guarantee[] {
  const { address: account, before, latest } = sides;
  const { mint, delegate } = latest.state;
  const approval = approvalOf(sides, context);
  const earlier = before?.state.delegate === delegate ? before.state.allowance : 0n;
  // A stranger's allowance must shrink as it did in the preview, or the owner's signature paid in its place.
  const ceiling = approval || latest.state.allowance > earlier ? latest.state.allowance : earlier;
  const pinned: Guarantee = {
    account,
    kind: 'token.delegate',
    words: delegate
      ? say`only ${{ address: delegate }} is approved to spend from ${title}`
      : say`nobody is approved to spend from ${title}`,
    check: { kind: 'tokenDelegate', value: delegate },
  };
  if (!delegate) return [pinned];

  const allowed = say`the allowance of ${{ address: delegate }} on ${title}`;
  const notRefilled = say`${allowed} is not refilled`;
  const kept = approval !== null && !approval.fresh;
  return present<Guarantee>([
    pinned,
    {
      account,
      kind: 'token.allowance',
      words: say`${{ address: delegate }} may spend at most ${{ amount: ceiling, asset: mint }}`,
      asset: mint,
      check: { kind: 'tokenAllowance', operator: '<=', value: ceiling },
    },
    kept && standing(pinned, say`the approval of ${{ address: delegate }} on ${title}`),
    kept && {
      ...standing(pinned, allowed),
      words: notRefilled,
      asset: mint,
      check: { kind: 'tokenAllowance', operator: '>=', value: earlier },
      asChange: { words: notRefilled, check: growsAtMost(ALLOWANCE_OFFSET, ceiling - earlier) },
    },
  ]);
}
