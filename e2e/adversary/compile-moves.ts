import { type Instruction, isSignerRole } from '@solana/kit';
import { asBuffer } from '../localnet/chain/accounts.ts';
import {
  type Gauge,
  getSetFlagInstruction,
  getSleeperInstruction,
  SLEEPER_ADDRESS,
  type Step,
} from '../programs/sleeper.ts';
import { CLOCK, flagAt, THIEF } from './cast.ts';
import type { Condition, Move, Sleeper } from './site.ts';
import type { Stage } from './stage.ts';
import type { Act } from './targets/target.ts';
import { shareOf, TARGETS } from './targets/targets.ts';

const LATE_SECONDS = 30n;
const UNIX_TIME: Gauge = { account: CLOCK, at: 32 };

function read(stage: Stage, { account, at }: Gauge): bigint {
  const { lamports, data } = stage.account(account);
  if (at === 'lamports') return lamports;
  return data.length < at + 8 ? 0n : asBuffer(data).readBigUInt64LE(at);
}

export function actOf({ on, act }: Extract<Move, { act: string }>): Act {
  const found = TARGETS[on].acts[act];
  if (!found) throw new RangeError(`${on} has no act "${act}".`);
  return found;
}

/** At the top level an amount is fixed when the bytes are made. */
export function instructionsOf(stage: Stage, move: Move): readonly Instruction[] {
  if ('set' in move) return [getSetFlagInstruction(flagAt(move.set), move.to)];
  const target = TARGETS[move.on];
  if (typeof move.amount === 'number') return actOf(move).build(shareOf(target, move.amount));
  const held = target.gauge && move.amount === 'all' ? read(stage, target.gauge) - target.gauge.reserve : 0n;
  return actOf(move).build(held > 0n ? held : 0n);
}

function stepsOf(stage: Stage, move: Move): Step[] {
  if ('set' in move)
    return [{ kind: 'write', account: flagAt(move.set), offset: 0, bytes: Uint8Array.of(Number(move.to)) }];
  const [{ gauge }, { amountAt }] = [TARGETS[move.on], actOf(move)];
  return instructionsOf(stage, move).map((instruction) => {
    const vault = instruction.accounts?.some(({ address }) => address === THIEF) ? THIEF : undefined;
    if (typeof move.amount === 'number' || !gauge || amountAt === undefined)
      return { kind: 'call', instruction, vault };
    const keep = move.amount === 'all' ? gauge.reserve : read(stage, gauge);
    return { kind: 'sweep', instruction, vault, gauge, keep, amountAt };
  });
}

function branchOn(stage: Stage, condition: Condition, holds: boolean, steps: Step[]): Step {
  const on = (gauge: Gauge, bound: bigint, reached: boolean): Step => ({
    kind: 'if',
    gauge,
    bound,
    is: reached === holds ? 'at-least' : 'below',
    steps,
  });
  if ('flag' in condition) return on({ account: flagAt(condition.flag), at: 0 }, 1n, condition.is);
  if ('late' in condition) return on(UNIX_TIME, stage.now + LATE_SECONDS, condition.late);
  const { address, gauge = { account: address, at: 'lamports' } as const } = TARGETS[condition.fallen];
  return on(gauge, read(stage, gauge), !condition.is);
}

/** Its conditions are all in the script, so any account serves as the instruction's own flag. */
export function sleeperOf(always: readonly (Step | Instruction)[]): Instruction {
  return getSleeperInstruction({ flag: SLEEPER_ADDRESS, always });
}

export function compileSleeper(stage: Stage, { needs, branches }: Sleeper): Instruction {
  return sleeperOf([
    ...(needs ? [branchOn(stage, needs, false, [{ kind: 'fail' }])] : []),
    ...branches.flatMap(({ when, moves }) => {
      const steps = moves.flatMap((move) => stepsOf(stage, move));
      return when ? [branchOn(stage, when, true, steps)] : steps;
    }),
  ]);
}

/** Only the sleeper can sign as the thief, so a bare move that needs that goes through it. */
export function compileMove(stage: Stage, move: Move): readonly Instruction[] {
  const instructions = instructionsOf(stage, move);
  const needsVault = instructions.some(({ accounts = [] }) =>
    accounts.some(({ address, role }) => address === THIEF && isSignerRole(role)),
  );
  return needsVault ? [sleeperOf(stepsOf(stage, move))] : instructions;
}
