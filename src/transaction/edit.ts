import type { Address } from '@solana/kit';
import type { Instruction, Key, Message } from './message.ts';

/** Where a key must stand: signers, other listed keys, then looked-up ones by table; writable first in each. */
function rank({ signer, writable, lookup }: Key): number {
  if (lookup) return (writable ? 1_000 : 2_000) + lookup.table;
  return (signer ? 0 : 2) + (writable ? 0 : 1);
}

/** Puts keys in index order. The sort is stable, so keys of one role keep their order and the fee payer stays first. */
export function ordered(keys: Message['keys']): Message['keys'] {
  const sorted: [Key, ...Key[]] = [...keys];
  return sorted.sort((a, b) => rank(a) - rank(b));
}

/**
 * Replaces the instructions, and lists any account that they newly use: read-only, unless named in `writable`.
 * Keys that were there keep their roles. A program cannot come from a lookup table, so such a key is moved out.
 */
export function withInstructions(
  message: Message,
  instructions: readonly Instruction[],
  writable: readonly Address[] = [],
): Message {
  const keys: [Key, ...Key[]] = [...message.keys];
  const indexes = new Map(keys.map((key, index) => [key.address, index]));
  for (const { program, accounts } of instructions) {
    for (const address of [program, ...accounts]) {
      if (indexes.has(address)) continue;
      indexes.set(address, keys.length);
      keys.push({ address, signer: false, writable: writable.includes(address) });
    }
    const index = indexes.get(program) ?? 0;
    const key = keys[index];
    if (key?.lookup) keys[index] = { address: program, signer: false, writable: key.writable };
  }
  return { ...message, keys: ordered(keys), instructions };
}
