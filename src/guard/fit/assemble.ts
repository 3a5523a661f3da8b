import type { Guarantee } from '../../accounts/reading.ts';
import { type Assertion, assertionsFor } from '../../lighthouse/assertions.ts';
import { deltasFor, type Memory } from '../../lighthouse/memory.ts';
import { LOADED_BYTES } from '../../lighthouse/program.ts';
import {
  type Budget,
  budgetCosting,
  priorityFeeOf,
  readBudget,
  unitLimitOf,
  withBudget,
} from '../../transaction/budget.ts';
import { withInstructions } from '../../transaction/edit.ts';
import { nonceAccountOf } from '../../transaction/instructions.ts';
import { MAX_LOADED_BYTES, MAX_UNITS, roomIn } from '../../transaction/limits.ts';
import { hasKey, type Instruction, type Message } from '../../transaction/message.ts';
import { createdUpFront } from '../assess/measurable.ts';
import type { Scene } from '../assess/scene.ts';
import { acceptedIn } from './accepted.ts';

export type Assembly = Readonly<{
  message: Message;
  /** Ours, by their index in the message. */
  assertions: ReadonlyMap<number, Assertion<Guarantee>>;
  /** Bytes to spare; negative when any of the runtime's limits is broken. */
  room: number;
}>;

export type AssemblyOptions = Readonly<{
  scene: Scene;
  compact: boolean;
  /** Needed when any guarantee is a delta. */
  memory: Memory | null;
  /** Lower the price as the limit rises, so that the fee stays the same. */
  keepFee: boolean;
}>;

/** A budget instruction that we add costs this much itself. */
const BUDGET_UNITS = 150;
/** Each account that a transaction loads counts this much besides its data (SIMD-0186). */
const ACCOUNT_OVERHEAD = 64;

type Needs = Readonly<{ units: number; loadedBytes: number }>;

function raisedBudget(
  message: Message,
  edited: Message,
  { units, loadedBytes }: Needs,
  keepFee: boolean,
): Budget {
  const stated = readBudget(message);
  const raised = Math.min(unitLimitOf(message) + units, MAX_UNITS);
  const loaded =
    stated.loadedBytes === undefined
      ? {}
      : { loadedBytes: Math.min(stated.loadedBytes + loadedBytes, MAX_LOADED_BYTES) };
  // An instruction that sets a limit would be one more that is not accepted.
  if (stated.units === undefined && acceptedIn(message)) return loaded;
  // With neither a limit nor a price, each instruction that we add brings 200,000 units for nothing.
  if (!stated.price) return unitLimitOf(edited) >= raised ? loaded : { ...loaded, units: raised };
  return { ...loaded, ...(keepFee ? budgetCosting(priorityFeeOf(message), raised) : { units: raised }) };
}

/** Puts the guarantees into the message. Built-in ones come before the user's rules. */
export function assemble(
  message: Message,
  builtIn: readonly Guarantee[],
  rules: readonly Guarantee[],
  options: AssemblyOptions,
): Assembly {
  const { scene, compact, memory, keepFee } = options;
  const isDelta = ({ check }: Guarantee): boolean => check.kind === 'delta';
  const upFront = memory ? createdUpFront(message) : null;
  const start = nonceAccountOf(message) ? 1 : 0;
  const writeAt = (account: Guarantee['account']): number =>
    (account && !scene.before.get(account)?.size && upFront?.get(account)) || start;

  const changes = [...builtIn, ...rules]
    .filter(isDelta)
    .sort((a, b) => writeAt(a.account) - writeAt(b.account));
  const deltas = memory ? deltasFor(changes, memory) : { writes: [], checks: [] };
  if (changes.length && !memory) throw new Error('A delta needs a memory.');
  const opening = assertionsFor(
    builtIn.filter(({ atStart }) => atStart),
    compact,
  );
  // The memory is closed before any floor is checked, so that its rent is back by then.
  const closing = [
    ...deltas.checks,
    ...assertionsFor(
      builtIn.filter((it) => !it.atStart && !isDelta(it)),
      compact,
    ),
    ...assertionsFor(
      rules.filter((it) => !isDelta(it)),
      false,
    ),
  ];

  const instructions: Instruction[] = [];
  const assertions = new Map<number, Assertion<Guarantee>>();
  const add = (assertion: Assertion<Guarantee>): void =>
    void assertions.set(instructions.push(assertion) - 1, assertion);
  for (let index = 0; index <= message.instructions.length; index++) {
    if (index === start) opening.forEach(add);
    deltas.writes.filter(({ source }) => writeAt(source) === index).forEach(add);
    instructions.push(...message.instructions.slice(index, index + 1));
  }
  closing.forEach(add);
  if (assertions.size === 0) return { message, assertions, room: roomIn(message) };

  const ours = [...assertions.values()];
  const units =
    ours.reduce((total, it) => total + it.units, BUDGET_UNITS) +
    Math.max(...ours.map((it) => it.failureUnits));
  const edited = withInstructions(message, instructions, memory ? [memory.address] : []);
  const loadedBytes = edited.keys
    .filter(({ address }) => !hasKey(message, address))
    .reduce(
      (total, { address }) => total + ACCOUNT_OVERHEAD + (scene.now.get(address)?.size ?? 0),
      LOADED_BYTES,
    );
  const guarded = withBudget(edited, raisedBudget(message, edited, { units, loadedBytes }, keepFee));

  const { unitsConsumed, innerInstructions } = scene.simulation;
  // Creating the memory is one more inner instruction, and so is checking a leaf.
  const calls = (deltas.writes.length ? 1 : 0) + builtIn.filter(({ check }) => check.kind === 'leaf').length;
  const room = roomIn(guarded, innerInstructions.length + calls);
  return { message: guarded, assertions, room: unitsConsumed + units > MAX_UNITS ? -1 : room };
}
