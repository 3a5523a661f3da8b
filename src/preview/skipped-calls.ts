import type { Address } from '@solana/kit';
import type { Scene } from '../guard/assess/scene.ts';
import type { Simulation } from '../guard/simulation.ts';
import { LIGHTHOUSE } from '../lighthouse/program.ts';
import { INSTRUCTIONS_SYSVAR } from '../solana/well-known.ts';
import { hasKey, type Message } from '../transaction/message.ts';

// A program that reads the Instructions sysvar can answer an edit without failing: a Candy Machine takes a tax and
// mints nothing. No assertion need trip on that, but the programs that would have done the work are not called.

/** The programs that the preview called, and that `message` ran to its end without. */
export function skippedCalls(scene: Scene, message: Message, run: Simulation): Address[] {
  const { failure, logs, innerInstructions } = run;
  const last = message.instructions.findLastIndex(({ program }) => program !== LIGHTHOUSE);
  const ranAll = !failure || (failure.instruction ?? -1) > last;
  const comparable = !scene.simulation.failure && ranAll && !logs.includes('Log truncated');
  if (!comparable || !hasKey(scene.message, INSTRUCTIONS_SYSVAR)) return [];
  const called = new Set(innerInstructions.map(({ program }) => program));
  return scene.simulation.innerInstructions.flatMap(({ program }) => (called.has(program) ? [] : program));
}
