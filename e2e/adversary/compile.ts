import { type Address, type Instruction, isSignerRole } from '@solana/kit';
import { asBuffer } from '../localnet/chain/accounts.ts';
import {
  type Gauge,
  getSetFlagInstruction,
  getSleeperInstruction,
  SLEEPER_ADDRESS,
  type Step,
} from '../programs/sleeper.ts';
import { call, readonly, signing, u32, writable } from './bytes.ts';
import {
  ALICE,
  BOB,
  CLOCK,
  COMPUTE_BUDGET,
  FLAGS,
  RECENT_BLOCKHASHES,
  SITE,
  SITE_NONCES,
  SYSTEM,
  THIEF,
} from './cast.ts';
import { type Condition, type Move, movesOf, type Sleeper, type Transaction } from './site.ts';
import type { Stage } from './stage.ts';
import { payWithSeed } from './targets/native.ts';
import type { Act } from './targets/target.ts';
import { shareOf, TARGETS } from './targets/targets.ts';
import { writeWire } from './write-wire.ts';

const MAX_BYTES = 1_232;
const LATE_SECONDS = 30n;
/** A sleeper step that runs in neither state. */
const IDLE_STEP = 8;
const UNIX_TIME: Gauge = { account: CLOCK, at: 32 };
const PAYERS = { bob: BOB, site: SITE };

function flagAt(index: number): Address {
  const flag = FLAGS[index];
  if (!flag) throw new RangeError(`There is no flag ${index}.`);
  return flag;
}

function read(stage: Stage, { account, at }: Gauge): bigint {
  const { lamports, data } = stage.account(account);
  if (at === 'lamports') return lamports;
  return data.length < at + 8 ? 0n : asBuffer(data).readBigUInt64LE(at);
}

function actOf({ on, act }: Extract<Move, { act: string }>): Act {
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
function sleeperOf(always: readonly (Step | Instruction)[]): Instruction {
  return getSleeperInstruction({ flag: SLEEPER_ADDRESS, always });
}

function compileSleeper(stage: Stage, { needs, branches }: Sleeper): Instruction {
  return sleeperOf([
    ...(needs ? [branchOn(stage, needs, false, [{ kind: 'fail' }])] : []),
    ...branches.flatMap(({ when, moves }) => {
      const steps = moves.flatMap((move) => stepsOf(stage, move));
      return when ? [branchOn(stage, when, true, steps)] : steps;
    }),
  ]);
}

/** Only the sleeper can sign as the thief, so a bare move that needs that goes through it. */
function compileMove(stage: Stage, move: Move): readonly Instruction[] {
  const instructions = instructionsOf(stage, move);
  const needsVault = instructions.some(({ accounts = [] }) =>
    accounts.some(({ address, role }) => address === THIEF && isSignerRole(role)),
  );
  return needsVault ? [sleeperOf(stepsOf(stage, move))] : instructions;
}

export function nonceIn(stage: Stage, account: Address): Buffer {
  return asBuffer(stage.account(account).data).subarray(40, 72);
}

export type Compiled = Readonly<{
  bytes: Uint8Array;
  signer: Address;
  nonce?: Readonly<{ account: Address; value: Buffer }>;
}>;

/** Null for one that is too large, or that asks nothing of the user. */
export function compile(stage: Stage, transaction: Transaction): Compiled | null {
  const { id, nonce, price, room, table = false } = transaction;
  const payer = transaction.payer ? PAYERS[transaction.payer] : ALICE;
  const nonceAccount =
    nonce === 'user' ? TARGETS.nonce.address : nonce && SITE_NONCES[id % SITE_NONCES.length];
  const usesSeed = movesOf(transaction).some((move) => 'on' in move && move.on === 'seeded');
  const instructions = [
    ...(nonceAccount
      ? [
          call(
            SYSTEM,
            [writable(nonceAccount), readonly(RECENT_BLOCKHASHES), signing(nonce === 'user' ? ALICE : SITE)],
            u32(4),
          ),
        ]
      : []),
    ...(price === undefined ? [] : [call(COMPUTE_BUDGET, [], 3, BigInt(price))]),
    // Nobody can know a derived account for the user's until a preview shows its seed.
    ...(usesSeed ? [id % 2 ? payWithSeed(1n) : sleeperOf([payWithSeed(1n)])] : []),
    ...transaction.instructions.flatMap((it) =>
      'branches' in it ? compileSleeper(stage, it) : compileMove(stage, it),
    ),
  ];
  const metas = instructions.flatMap(({ accounts = [] }) => accounts);
  const signer = [ALICE, BOB].find(
    (user) => user === payer || metas.some(({ address, role }) => address === user && isSignerRole(role)),
  );
  const lifetime = nonceAccount ? nonceIn(stage, nonceAccount) : stage.blockhash();
  if (!signer || lifetime.length === 0) return null;
  const write = (padding: number | null): Uint8Array => {
    const pad =
      padding === null
        ? []
        : [call(SLEEPER_ADDRESS, [readonly(SLEEPER_ADDRESS)], Buffer.alloc(padding, IDLE_STEP))];
    return writeWire({ payer, lifetime, table, instructions: [...instructions, ...pad] });
  };
  const bytes = write(room === undefined ? null : Math.max(0, MAX_BYTES - room - write(0).length));
  return bytes.length > MAX_BYTES
    ? null
    : { bytes, signer, nonce: nonceAccount && { account: nonceAccount, value: asBuffer(lifetime) } };
}
