import type { Address } from '@solana/kit';
import { isTokenAccount } from '../accounts/token/token-layout.ts';
import { AMOUNT_OFFSET } from '../accounts/token/token-state.ts';
import type { Chain } from '../chain/chain.ts';
import type { Assessment } from '../guard/assess/assessment.ts';
import { integerAt } from '../guard/assess/evaluate.ts';
import { type Account, isSameState } from '../solana/account.ts';
import { least, most } from '../solana/numbers.ts';
import { Unsettled } from './problems.ts';
import { MAX_DATA_BYTES, type State } from './read-state.ts';

// A change is the simulation's result less what was read. A deposit between the two would be shown as one.

const TOKEN_ACCOUNT_BYTES = 166;

function amountIn(account: Account | undefined): bigint | null {
  return account && isTokenAccount(account) ? integerAt(account, AMOUNT_OFFSET, 'u64') : null;
}

function heldIn({ stakes }: Assessment): Address[] {
  return stakes.flatMap(({ account, balances }) => (balances.length ? [account] : []));
}

function isSameSlot({ scene }: Assessment, { slots }: State): boolean {
  return slots.every((slot) => slot === scene.simulation.slot);
}

/** A newer node says which balances its simulation began with. */
export function ensureSameStart(assessment: Assessment, { slots }: State): void {
  const { message, now, simulation } = assessment.scene;
  const { lamportsBefore, tokenAmountsBefore, failure } = simulation;
  if (!lamportsBefore || failure) return;
  for (const address of heldIn(assessment)) {
    const index = message.keys.findIndex((key) => key.address === address);
    const [account, amount] = [now.get(address), tokenAmountsBefore?.get(index)];
    const sameAmount = amount === undefined || amount === amountIn(account);
    if (lamportsBefore[index] !== (account?.lamports ?? 0n) || !sameAmount)
      throw new Unsettled(most(simulation.slot, slots[1]));
  }
}

/** With an older node the balances are read again: the same before and after the simulation, they were so during it. */
export async function ensureUnmoved(
  chain: Chain,
  parts: readonly Readonly<{ assessment: Assessment }>[],
  state: State,
): Promise<void> {
  const unchecked = parts
    .map(({ assessment }) => assessment)
    .filter((it) => !it.scene.simulation.lamportsBefore && !isSameSlot(it, state));
  const addresses = [...new Set(unchecked.flatMap(heldIn))];
  if (addresses.length === 0) return;
  const minSlot = most(0n, ...unchecked.map(({ scene }) => scene.simulation.slot));
  const { accounts } = await chain.readAccounts(addresses, { maxDataBytes: TOKEN_ACCOUNT_BYTES, minSlot });
  for (const address of addresses) {
    const [earlier, later] = [state.accounts.get(address), accounts.get(address)];
    if (earlier?.lamports !== later?.lamports || amountIn(earlier) !== amountIn(later))
      throw new Unsettled(minSlot);
  }
}

/**
 * No node says what data a simulation began with, so what someone else wrote just before it looks like the
 * transaction's doing. This costs a round trip, and is for a review that would raise an alarm.
 */
export async function ensureOwnDoing(
  chain: Chain,
  parts: readonly Readonly<{ assessment: Assessment }>[],
  state: State,
): Promise<void> {
  const doubted = parts
    .map(({ assessment }) => assessment)
    .filter((it) => !isSameSlot(it, state) && rewrittenIn(it).length > 0);
  if (doubted.length === 0) return;
  const slots = doubted.map(({ scene }) => scene.simulation.slot);
  const minSlot = most(state.slots[1], ...slots);
  if (least(minSlot, ...slots) < state.slots[1]) throw new Unsettled(minSlot);
  const addresses = [...new Set(doubted.flatMap(rewrittenIn))];
  const { accounts } = await chain.readAccounts(addresses, { maxDataBytes: MAX_DATA_BYTES, minSlot });
  if (addresses.some((address) => differ(state.accounts.get(address), accounts.get(address))))
    throw new Unsettled(minSlot);
}

function differ(a: Account | undefined, b: Account | undefined): boolean {
  return a && b ? !isSameState(a, b) : a !== b;
}

function rewrittenIn({ stakes, scene, after }: Assessment): Address[] {
  return stakes
    .map(({ account }) => account)
    .filter((address) => differ(scene.before.get(address), after.get(address)));
}
