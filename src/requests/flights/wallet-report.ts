import { checkReturned } from '../../preview/check-returned.ts';
import type { WorkerAnswer } from '../../protocol/page-messages.ts';
import type { WalletReport } from '../../protocol/read-page-message.ts';
import type { Caller } from '../../protocol/sender.ts';
import { readSettings } from '../../settings/store.ts';
import { rejectedBecause } from '../activity.ts';
import { chainOf } from '../chains.ts';
import { refusal } from '../policy.ts';
import { step } from '../queue/advance.ts';
import { raiseAlert } from '../queue/queue.ts';
import { inTurn } from '../turns.ts';
import { landBundle } from './bundle.ts';
import type { Flight, Leg } from './flight.ts';
import { flights, saveFlight } from './flights.ts';
import { sentWord, signedWord } from './signed-word.ts';
import { outcomeOfError } from './wallet-error.ts';

const PASS: WorkerAnswer = { type: 'pass' };
const GUARD_REMOVED = 'the wallet returned a transaction without its guard';

/** Safe to repeat, as a relay does when the worker is stopped: the first report is kept, and each is checked. */
export async function takeReport(caller: Caller, report: WalletReport): Promise<WorkerAnswer> {
  const flight = await inTurn(async () => flights.get(report.request));
  if (flight?.caller.tab !== caller.tab || flight.caller.origin !== caller.origin) {
    const isEmpty = report.type !== 'wallet-signed' || report.transactions.length === 0;
    return isEmpty ? PASS : refusal('it knows of no approval for what the wallet signed');
  }
  if (report.type === 'wallet-signed') return takeSigned(flight, report.transactions);
  await keep(flight, async (leg) => {
    const results =
      report.type === 'wallet-failed' ? [report] : leg.inputs.flatMap((at) => report.results[at] ?? []);
    const result = results.find((each) => 'signature' in each) ?? results[0];
    if (!result) return leg;
    if ('signature' in result) return { ...leg, word: await sentWord(leg.approved.bytes, result.signature) };
    return { ...leg, word: { state: 'failed', error: result.error }, outcome: outcomeOfError(result.error) };
  });
  return PASS;
}

async function takeSigned(flight: Flight, returned: readonly Uint8Array[]): Promise<WorkerAnswer> {
  const fault = flight.guard === 'none' ? null : await findFault(flight, returned);
  if (fault !== null) {
    await step(() => raiseAlert(flight.caller, flight.wallet, 'guard-removed', fault));
    await keep(flight, async (leg) => ({
      ...leg,
      word: { state: 'disowned' },
      outcome: rejectedBecause(GUARD_REMOVED),
    }));
    return refusal(GUARD_REMOVED);
  }
  await keep(flight, async (leg) => {
    const words = await Promise.all(
      leg.inputs.flatMap((at) => returned[at] ?? []).map((bytes) => signedWord(bytes)),
    );
    return {
      ...leg,
      word: words.find((word) => 'signature' in word && word.signature) ?? words[0] ?? leg.word,
    };
  });
  return flight.guard === 'bundle' ? landBundle(flights.get(flight.id) ?? flight) : PASS;
}

async function findFault({ legs }: Flight, returned: readonly Uint8Array[]): Promise<string | null> {
  const count = legs.flatMap(({ inputs }) => inputs).length;
  if (returned.length !== count)
    return `The wallet was given ${count} to sign and returned ${returned.length}.`;
  const chain = chainOf(await readSettings(), legs[0]?.approved.network ?? '');
  if (!chain) return 'Its network has been removed from the settings, so the guard could not be checked.';
  for (const { approved, inputs } of legs) {
    for (const bytes of inputs.flatMap((at) => returned[at] ?? [])) {
      const fault = await checkReturned(approved, bytes, chain);
      if (fault !== null) return fault;
    }
  }
  return null;
}

/** A wallet may answer after its transaction was given up, and with a new blockhash: each leg starts afresh. */
async function keep({ id, legs: before }: Flight, change: (leg: Leg) => Promise<Leg>): Promise<void> {
  const legs = await Promise.all(
    before.map((leg) => change({ ...leg, open: true, outcome: { state: 'pending' } })),
  );
  await inTurn(async () => {
    const flight = flights.get(id);
    if (flight?.reportedAt === null)
      await saveFlight({ ...flight, legs, handed: [], reportedAt: Date.now() });
  });
}
