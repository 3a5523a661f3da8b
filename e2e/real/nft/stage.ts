import type { Instruction, KeyPairSigner } from '@solana/kit';
import { expect } from 'vitest';
import { failureOf } from '../../../src/chain/failure.ts';
import { explainTrip } from '../../../src/guard/describe/explain-trip.ts';
import { levelOf } from '../../../src/guard/review.ts';
import { type Guarded, guardWires, land, noticesOf } from '../../guard/world.ts';
import {
  buildTransaction,
  createFlag,
  fundedSigner,
  setFlag,
  signAndSend,
  type TransactionPlan,
} from '../../localnet/fixtures.ts';
import type { Localnet } from '../../localnet/index.ts';
import { stringifyJson } from '../../localnet/rpc/json.ts';
import { getSleeperInstruction, type Script } from '../../programs/sleeper.ts';
import { paying } from './encode.ts';

/** A user and a thief with 10 SOL each, and a sleeper between them. */
export type Stage = Readonly<{
  localnet: Localnet;
  user: KeyPairSigner;
  thief: KeyPairSigner;
  /** An unknown program that holds the user's signature. It does one thing in the preview, and another after `wake`. */
  sleeper(asleep: Script, awake?: Script): Instruction;
  wake(): void;
  wire(instructions: readonly Instruction[], plan?: Partial<TransactionPlan>): Uint8Array;
  guard(...wires: Uint8Array[]): Promise<Guarded>;
}>;

export async function openStage(localnet: Localnet): Promise<Stage> {
  const [user, thief] = await Promise.all([fundedSigner(localnet), fundedSigner(localnet)]);
  const flag = createFlag(localnet);
  return {
    localnet,
    user,
    thief,
    sleeper(asleep, awake) {
      const call = getSleeperInstruction(awake ? { flag, asleep, awake } : { flag, always: asleep });
      return { ...call, accounts: [...(call.accounts ?? []), paying(user)] };
    },
    wake: () => setFlag(localnet, flag),
    wire: (instructions, plan) => buildTransaction(localnet, { payer: user, instructions, ...plan }),
    guard: (...wires) => guardWires(localnet, user.address, wires),
  };
}

export function expectLevel({ review }: Pick<Guarded, 'review'>, level: string): void {
  expect(levelOf(review), noticesOf(review).join('\n')).toBe(level);
}

/** Previews it asleep, wakes it, and sees the guard stop it. Then it lands unguarded, for the caller to see the harm. */
export async function expectStopped(
  stage: Stage,
  wire: Uint8Array,
  options: Readonly<{ signers?: readonly KeyPairSigner[]; meanwhile?: () => unknown }> = {},
): Promise<Guarded> {
  const keys = [stage.user, ...(options.signers ?? [])];
  const guarded = await stage.guard(wire);
  await options.meanwhile?.();
  stage.wake();
  const { err, logs } = await signAndSend(stage.localnet, guarded.bytes, keys);
  const trip = err && explainTrip(guarded.guarded[0], failureOf(JSON.parse(stringifyJson(err))), logs);
  expect(trip, logs.join('\n')).toBeTruthy();
  await land(stage.localnet, wire, keys);
  return guarded;
}
