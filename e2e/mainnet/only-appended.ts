import { AccountRole, type Address } from '@solana/kit';
import { COMPUTE_BUDGET_PROGRAM_ADDRESS } from '@solana-program/compute-budget';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { expect } from 'vitest';
import { LIGHTHOUSE_ADDRESS } from '../localnet/index.ts';
import { type KitInstruction, type KitView, kitView, type Tables } from './kit-view.ts';

/** The width of the value that may be raised in place, by the budget instruction's first byte. */
const RAISED_IN_PLACE: Record<number, number> = { 2: 4, 3: 8, 4: 4 };

function withoutBudgetValue(instruction: KitInstruction): KitInstruction {
  const { programAddress, data } = instruction;
  const width = programAddress === COMPUTE_BUDGET_PROGRAM_ADDRESS && RAISED_IN_PLACE[data[0] ?? 0];
  return width ? { ...instruction, data: data.slice().fill(0, 1, 1 + width) } : instruction;
}

/**
 * Fails unless `edited` is `original` with instructions added, as kit reads both. `ours` are the indexes of the
 * added assertions. Gives the edited transaction.
 */
export function expectOnlyAdded(
  original: Uint8Array,
  edited: Uint8Array,
  tables: Tables,
  ours: readonly number[],
): KitView {
  const [before, after] = [kitView(original, tables), kitView(edited, tables)];
  const rest = after.instructions.filter((_, index) => !ours.includes(index));
  const count = before.instructions.length;
  expect(rest.slice(0, count).map(withoutBudgetValue)).toEqual(before.instructions.map(withoutBudgetValue));
  for (const added of rest.slice(count)) expect(added.programAddress).toBe(COMPUTE_BUDGET_PROGRAM_ADDRESS);
  for (const index of ours) expect(after.instructions[index]?.programAddress).toBe(LIGHTHOUSE_ADDRESS);

  // Only a delta needs anything in front, and nothing goes before a nonce's advance.
  const hasMemory = ours.some((index) => after.instructions[index]?.data[0] === 0);
  if (!hasMemory) expect(ours.filter((index) => index < count)).toEqual([]);
  const [first] = before.instructions;
  if (first?.programAddress === SYSTEM_PROGRAM_ADDRESS && first.data[0] === 4) expect(ours).not.toContain(0);

  const signers = ({ keys }: KitView): Address[] =>
    keys.filter(({ role }) => role >= AccountRole.READONLY_SIGNER).map(({ address }) => address);
  expect(signers(after)).toEqual(signers(before));
  expect(after.keys).toEqual(expect.arrayContaining(before.keys));
  const newlyWritable = after.keys.filter(
    ({ address, role }) =>
      role === AccountRole.WRITABLE && !before.keys.some((key) => key.address === address),
  );
  expect(newlyWritable.length).toBeLessThanOrEqual(hasMemory ? 1 : 0);
  expect(after.lifetime).toBe(before.lifetime);

  expect(new Set(after.keys.map(({ address }) => address)).size).toBe(after.keys.length);
  expect(after.keys.length).toBeLessThanOrEqual(64);
  expect(after.instructions.length).toBeLessThanOrEqual(64);
  expect(edited.length).toBeLessThanOrEqual(after.version === 1 ? 4_096 : 1_232);
  return after;
}
