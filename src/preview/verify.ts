import type { Address } from '@solana/kit';
import { type Phrase, say } from '../accounts/phrase.ts';
import { danger, gap, type Notice } from '../accounts/reading.ts';
import { ChainError } from '../chain/chain-error.ts';
import type { Assessment } from '../guard/assess/assessment.ts';
import { describeFailure } from '../guard/describe/describe-failure.ts';
import type { Clause } from '../guard/fit/clauses.ts';
import { type Guard, guard, noGuard } from '../guard/fit/guard.ts';
import type { GuardOptions } from '../guard/fit/options.ts';
import { hasDelta } from '../guard/fit/plan.ts';
import { type Failure, lacksFunds, type Simulation } from '../guard/simulation.ts';
import { trippedAssertion } from '../lighthouse/read-trip.ts';
import { isSameState } from '../solana/account.ts';
import { feeOf } from '../transaction/budget.ts';
import type { Message } from '../transaction/message.ts';
import { writeUnsigned } from '../transaction/write-message.ts';
import { expired, Unsettled } from './problems.ts';
import { skippedCalls } from './skipped-calls.ts';

export type Trial = Readonly<{
  assessment: Assessment;
  options: GuardOptions;
  /** Clauses to leave out from the start, by id, each with its reason. */
  excluded: ReadonlyMap<string, string>;
  /** Null where the guarded transaction cannot be simulated. */
  simulate(message: Message, bytes: Uint8Array): Promise<Simulation | null>;
  /** The dapp's own bytes once more, with these accounts. */
  simulateBare(accounts: readonly Address[]): Promise<Simulation | null>;
  /** On the last try a result that keeps moving is reported; before that the whole preview starts again. */
  lastTry: boolean;
}>;

/** `bytes` is null where the guard does not hold, or could not be simulated. */
export type Verified = Readonly<{
  guard: Guard;
  bytes: Uint8Array | null;
  notices: readonly Notice[];
  excluded: ReadonlyMap<string, string>;
}>;

const NO_ROOM = gap(
  'no-room',
  say`This transaction is too full for even the smallest guard. A site can fill one up on purpose.`,
);

function trippedClause(
  { assertions, kept }: Guard,
  { instruction = -1, code = -1 }: Failure,
): Clause | undefined {
  const member = trippedAssertion(code);
  const source =
    member === null ? undefined : assertions.get(instruction)?.enforces[member === 'all' ? 0 : member]?.[0];
  return source && kept.find(({ guarantees }) => guarantees.includes(source));
}

/** Something cheaper to try, where the guard's own needs may be what made the transaction fail. */
function easier(
  options: GuardOptions,
  made: Guard,
  original: Message,
  failed: Simulation | null,
): GuardOptions | null {
  const { avoid } = options;
  if (made.message.version !== original.version) return { ...options, mayUseV1: false };
  if (!avoid?.extraFee && feeOf(made.message) > feeOf(original))
    return { ...options, avoid: { ...avoid, extraFee: true } };
  if (made.kept.some(hasDelta))
    return { ...options, avoid: { ...avoid, memory: failed && lacksFunds(failed) ? 'rent' : 'refused' } };
  const goesFirst = made.kept.some(({ guarantees }) => guarantees.some(({ atStart }) => atStart));
  return goesFirst ? { ...options, avoid: { ...avoid, goingFirst: true } } : null;
}

/** Whether the bare transaction still does to the clause's accounts just what the preview did. Then it is the guard that changes it. */
async function isSteady({ assessment, simulateBare }: Trial, { guarantees }: Clause): Promise<boolean> {
  const accounts = [...new Set(guarantees.flatMap(({ account }) => account ?? []))];
  const again = await simulateBare(accounts);
  if (!again || again.failure) return false;
  return accounts.every((address) => {
    const [first, second] = [assessment.scene.simulation.after.get(address), again.after.get(address)];
    return first && second
      ? isSameState(first, second) && first.lamports === second.lamports
      : first === second;
  });
}

function refusesGuard(how: Phrase): Notice {
  return gap(
    'refuses-guard',
    say`A program in this transaction refuses added instructions: it works as it is, and ${how} Some honest programs do that, and so would a thief's.`,
  );
}

/** Makes the guard and simulates its bytes, until they do what the preview did. */
export async function verify(trial: Trial): Promise<Verified> {
  const { assessment, options, excluded, lastTry } = trial;
  const original = options.carrier?.message ?? assessment.scene.message;
  const made = guard(assessment, { ...options, avoid: { ...options.avoid, clauses: [...excluded.keys()] } });
  const unguarded = (...notices: Notice[]): Verified => ({
    guard: noGuard(assessment),
    bytes: null,
    notices,
    excluded,
  });
  if (!made.holds) return unguarded(NO_ROOM);

  const bytes = writeUnsigned(made.message);
  const guarded = (...notices: Notice[]): Verified => ({ guard: made, bytes, notices, excluded });
  const simulation = await trial.simulate(made.message, bytes).catch((error: unknown) => {
    // A node that does not know version 1 refuses the call itself.
    if (error instanceof ChainError && error.code === 'refused' && made.message.version !== original.version)
      return null;
    throw error;
  });
  const next = easier(options, made, original, simulation);
  if (!simulation)
    return made.message.version !== original.version && next
      ? verify({ ...trial, options: next })
      : unguarded();

  const { failure, logs } = simulation;
  if (failure?.name === 'BlockhashNotFound') throw expired();
  if (!options.carrier && skippedCalls(assessment.scene, made.message, simulation).length > 0) {
    const bare = await trial.simulateBare([]);
    if (bare && !bare.failure && skippedCalls(assessment.scene, original, bare).length === 0) {
      if (next) return verify({ ...trial, options: next });
      return unguarded(refusesGuard(say`leaves part of its work undone once the guard is added.`));
    }
    if (!lastTry) throw new Unsettled(simulation.slot);
  }
  if (!failure || assessment.scene.simulation.failure) return guarded();

  const tripped = trippedClause(made, failure);
  if (tripped?.rule !== undefined) return guarded(danger('will-fail', say`It breaks ${tripped.title}.`));
  const [leftover] =
    tripped?.guarantees.filter(({ kind, check }) => kind === 'absent' && check.kind === 'dataLength') ?? [];
  if (leftover?.account) {
    const emptyData = [...(options.avoid?.emptyData ?? []), leftover.account];
    return verify({ ...trial, options: { ...options, avoid: { ...options.avoid, emptyData } } });
  }
  if (!tripped && next) return verify({ ...trial, options: next });
  if (!lastTry) throw new Unsettled(simulation.slot);
  if (tripped?.needs) {
    return verify({
      ...trial,
      excluded: new Map(excluded).set(tripped.id, 'It changes from one simulation to the next'),
    });
  }
  if (!tripped)
    return unguarded(refusesGuard([`fails once the guard is added. ${describeFailure(failure, logs)}`]));
  if (await isSteady(trial, tripped)) {
    if (next) return verify({ ...trial, options: next });
    return unguarded(refusesGuard(say`treats ${tripped.title} differently once the guard is added.`));
  }
  const words = say`This transaction treats ${tripped.title} differently each time it is simulated, so the guard will probably stop it. If a price is moving fast, raise the tolerance.`;
  return guarded(danger('will-fail', words));
}
