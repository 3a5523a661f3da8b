import type { Address } from '@solana/kit';
import type { InnerInstruction } from '../guard/simulation.ts';
import { PRECOMPILES } from '../solana/well-known.ts';
import { unreadCall } from './parsed-call.ts';

/** A program cannot forge these lines: all that it logs gets a prefix. */
const CALL = /^Program (\w{32,44}) invoke \[([1-9])\]$/;
const TRUNCATED = 'Log truncated';

/** The inner calls that the logs show. `topLevel` has the program of each of the message's instructions. */
export function loggedCalls(logs: readonly string[], topLevel: readonly Address[]): InnerInstruction[] {
  // Precompiles log nothing, so they are passed over on both sides.
  let awaited = [...topLevel.entries()].filter(([, program]) => !PRECOMPILES.includes(program));
  let outer: number | undefined;
  const calls: InnerInstruction[] = [];
  for (const line of logs) {
    const [, name, depth] = CALL.exec(line) ?? [];
    const program = name as Address | undefined;
    if (program && depth !== '1') {
      calls.push({ ...unreadCall(program), ...(outer !== undefined && { outer }) });
    } else if (program ? !PRECOMPILES.includes(program) : line === TRUNCATED) {
      const [index, expected] = awaited.shift() ?? [];
      outer = program === expected ? index : undefined;
      // Once a line is missing, none after it can be placed.
      if (outer === undefined) awaited = [];
    }
  }
  return calls;
}
