import type { Address } from '@solana/kit';
import {
  COMPUTE_BUDGET_PROGRAM_ADDRESS,
  getRequestHeapFrameInstructionDataEncoder,
} from '@solana-program/compute-budget';
import { asVersion1, heapSizeOf, isBudget, withBudget } from './budget.ts';
import { ordered } from './edit.ts';
import { nonceAccountOf } from './instructions.ts';
import { MAX_LOADED_BYTES, MAX_UNITS, roomIn } from './limits.ts';
import type { Instruction, Key, Message } from './message.ts';

export type Joined = Readonly<{
  message: Message;
  /** For each instruction of the joined message that comes from the last one: its index there. */
  origins: readonly (number | null)[];
}>;

function mergeKeys(messages: readonly [Message, ...Message[]], tables: readonly Address[]): Message['keys'] {
  const programs = new Set(
    messages.flatMap(({ instructions }) => instructions.map(({ program }) => program)),
  );
  const merged = new Map<Address, Key>();
  for (const message of messages) {
    for (const key of message.keys) {
      const seen = merged.get(key.address);
      const signer = key.signer || (seen?.signer ?? false);
      const table = key.lookup && tables.indexOf(message.tables[key.lookup.table] as Address);
      const lookup = seen?.lookup ?? (key.lookup && { table: table ?? 0, index: key.lookup.index });
      merged.set(key.address, {
        address: key.address,
        signer,
        writable: key.writable || (seen?.writable ?? false),
        ...(lookup && !signer && !programs.has(key.address) ? { lookup } : {}),
      });
    }
  }
  const [feePayer = messages[0].keys[0], ...others] = merged.values();
  return ordered([feePayer, ...others]);
}

/**
 * One message that does what these do in order, for simulation alone: it pays no priority fee, advances no nonce,
 * and has all the compute there is. Null where it does not fit.
 */
export function join(messages: readonly [Message, ...Message[]]): Joined | null {
  const instructions: Instruction[] = [];
  const origins: (number | null)[] = [];
  for (const [position, message] of messages.entries()) {
    for (const [index, instruction] of message.instructions.entries()) {
      if (isBudget(instruction) || (index === 0 && nonceAccountOf(message))) continue;
      instructions.push(instruction);
      origins.push(position === messages.length - 1 ? index : null);
    }
  }
  const bytes = Math.max(...messages.map((message) => heapSizeOf(message) ?? 0));
  if (bytes > 0) {
    const data = getRequestHeapFrameInstructionDataEncoder().encode({ bytes });
    instructions.push({ program: COMPUTE_BUDGET_PROGRAM_ADDRESS, accounts: [], data });
  }
  const tables = [...new Set(messages.flatMap((message) => message.tables))];
  const keys = mergeKeys(messages, tables);
  const joined = withBudget(
    { version: 0, keys, tables, lifetime: messages[0].lifetime, instructions, config: {} },
    { units: MAX_UNITS },
  );
  if (roomIn(joined) >= 0) return { message: joined, origins };
  const roomier = withBudget(asVersion1(joined), { loadedBytes: MAX_LOADED_BYTES });
  return roomIn(roomier) >= 0 ? { message: roomier, origins } : null;
}
