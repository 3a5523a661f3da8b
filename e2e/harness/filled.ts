import type { Instruction } from '@solana/kit';
import { buildTransaction, type TransactionPlan } from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import type { Script, Step } from '../programs/sleeper.ts';

const MAX_BYTES = 1_232;
/** Lighthouse's address and one assertion on the wallet, with a little to spare. */
const FLOOR_BYTES = 90;

/** Makes a program's instruction, with more steps at the end of its script. */
export type Call = (more: Script) => Instruction;

/** A transaction of that one call, with room for a floor on the wallet and none for a delta. */
export function filled(
  localnet: Localnet,
  plan: Omit<TransactionPlan, 'instructions'>,
  call: Call,
): Uint8Array {
  const build = (more: Script): Uint8Array =>
    buildTransaction(localnet, { ...plan, instructions: [call(more)] });
  const account = typeof plan.payer === 'string' ? plan.payer : plan.payer.address;
  const bytes = new Uint8Array(MAX_BYTES - FLOOR_BYTES - build([]).length);
  const steps: Script = [{ kind: 'write', account, offset: 0, bytes }];
  const never: Step = { kind: 'if', gauge: { account, at: 'lamports' }, is: 'below', bound: 0n, steps };
  return build([never]);
}
