import { bytesEqual } from '@solana/kit';
import { COMPUTE_BUDGET_PROGRAM_ADDRESS } from '@solana-program/compute-budget';
import { type Phrase, say } from '../../accounts/phrase.ts';
import type { Guarantee } from '../../accounts/reading.ts';
import { LIGHTHOUSE } from '../../lighthouse/program.ts';
import { foundValue, trippedAssertion } from '../../lighthouse/read-trip.ts';
import { PRECOMPILES } from '../../solana/well-known.ts';
import { callsOf } from '../../transaction/read-message.ts';
import { decodeWire } from '../../transaction/wire.ts';
import type { Approved } from '../approved.ts';
import { expectedInWords, foundInWords } from '../rules/value-words.ts';
import { type Failure, programsBegun } from '../simulation.ts';

export type Trip = Readonly<{ guarantee: Phrase; expected: Phrase; actual: Phrase | null; advice: string }>;

/** Where the instruction stood in our bytes, before the wallet put its own around it. */
function indexInOurs(ours: Uint8Array, sent: Uint8Array, index: number): number | null {
  const [before, after] = [callsOf(decodeWire(ours)), callsOf(decodeWire(sent))];
  const failed = after[index];
  if (failed?.program !== LIGHTHOUSE) return null;
  const twinsIn = (calls: typeof before): number[] =>
    calls.flatMap(({ program, data }, at) =>
      program === LIGHTHOUSE && bytesEqual(data, failed.data) ? [at] : [],
    );
  return twinsIn(before)[twinsIn(after).indexOf(index)] ?? null;
}

/** Wallets add the first kind, and the others log nothing. */
const UNCOUNTED: readonly string[] = [COMPUTE_BUDGET_PROGRAM_ADDRESS, ...PRECOMPILES];

/**
 * The same from the logs, for a wallet that failed without handing its bytes back: counted from the dapp's last
 * instruction that ran. Logs that are missing or cut short leave `index` as it is.
 */
function indexByLogs(ours: Uint8Array, logs: readonly string[], index: number): number | null {
  const begun = programsBegun(logs);
  if (begun.length !== index + 1) return index;
  const ran = begun.filter((program) => !UNCOUNTED.includes(program));
  const dappCalls = ran.filter((program) => program !== LIGHTHOUSE).length;
  const assertionsSince = ran.length - 1 - ran.findLastIndex((program) => program !== LIGHTHOUSE);
  const planned = callsOf(decodeWire(ours)).flatMap(({ program }, at) =>
    UNCOUNTED.includes(program) ? [] : [{ program, at }],
  );
  const last = planned.filter(({ program }) => program !== LIGHTHOUSE)[dappCalls - 1];
  return planned.filter(({ at }) => at > (last?.at ?? -1))[assertionsSince - 1]?.at ?? null;
}

function adviceFor({ kind, asset }: Guarantee): string {
  if (kind === 'rule')
    return 'One of your own rules stopped it. Try again when it holds, or change the rule in the options.';
  if (kind === 'expiry')
    return 'It was sent after the expiry that you chose. Ask the site for a new transaction.';
  if (kind === 'unfilled' || kind === 'absent')
    return 'An account changed after you approved. Ask the site again, and read the new review.';
  if (asset && kind === 'balance') {
    return 'If the two amounts are close, the price moved or another transaction came first: try again, or raise the tolerance. If they are far apart, the site tried to take more than it showed: block it.';
  }
  return 'It tried something that the preview did not show. Do not sign it without the guard, and consider blocking the site.';
}

/** Null unless one of our own assertions failed it. `sentBytes` are what the wallet made of ours, where known. */
export function explainTrip(
  approved: Approved,
  failure: Failure,
  logs: readonly string[],
  sentBytes?: Uint8Array,
): Trip | null {
  if (failure.instruction === undefined) return null;
  const index = sentBytes
    ? indexInOurs(approved.bytes, sentBytes, failure.instruction)
    : indexByLogs(approved.bytes, logs, failure.instruction);
  const members = approved.assertions.find(({ instruction }) => instruction === index)?.guarantees;
  // The compression program answers a wrong leaf with an error of its own, and in a small tree with a crash.
  const isLeaf = approved.guarantees[members?.[0]?.[0] ?? -1]?.check.kind === 'leaf';
  const member = isLeaf ? 0 : trippedAssertion(failure.code ?? -1);
  const blamed = (member === 'all' ? members?.flat() : members?.[member ?? -1]) ?? [];
  const [first, ...others] = blamed.flatMap((at) => approved.guarantees[at] ?? []);
  if (!first) return null;

  const common = { advice: adviceFor(first), expected: expectedInWords(first) };
  if (member === 'all')
    return { ...common, guarantee: first.words, actual: say`the account was closed or replaced` };
  if (others.length > 0) {
    const guarantee = others.reduce((words, other) => say`${words}, and ${other.words}`, first.words);
    return { ...common, guarantee, expected: say`the data of the preview`, actual: say`other data` };
  }
  const found = first.check.kind === 'tokenIsAssociated' ? null : foundValue(logs, LIGHTHOUSE);
  const actual = found
    ? foundInWords(first, found)
    : first.check.kind === 'tokenIsAssociated'
      ? say`another owner`
      : null;
  return { ...common, guarantee: first.words, actual };
}
