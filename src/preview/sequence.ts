import type { Address } from '@solana/kit';
import type { Chain } from '../chain/chain.ts';
import { ChainError } from '../chain/chain-error.ts';
import { credited } from '../guard/assess/scene.ts';
import type { Simulation } from '../guard/simulation.ts';
import type { Accounts } from '../solana/account.ts';
import { feeOf } from '../transaction/budget.ts';
import { type Joined, join } from '../transaction/join.ts';
import { feePayerOf, hasKey, type Message, writableOf } from '../transaction/message.ts';
import { writeUnsigned } from '../transaction/write-message.ts';
import { MAX_DATA_BYTES } from './read-state.ts';

/** Jito's limit for `simulateBundle`. */
const MAX_BUNDLE = 20;

export type Predecessors = readonly [Message, ...Message[]];

async function orNull<Result>(attempt: Promise<Result>): Promise<Result | null> {
  try {
    return await attempt;
  } catch (error) {
    if (error instanceof ChainError && ['refused', 'too-large'].includes(error.code)) return null;
    throw error;
  }
}

function inBundle(
  chain: Chain,
  messages: readonly Message[],
  accounts: readonly Address[],
): ReturnType<Chain['simulateBundle']> {
  if (messages.length > MAX_BUNDLE) return Promise.resolve(null);
  return orNull(
    chain.simulateBundle(messages.map(writeUnsigned), { accounts, maxDataBytes: MAX_DATA_BYTES }),
  );
}

/** Runs a joined message as if it cost nothing. Null unless it got as far as the last of its parts. */
async function runJoined(
  chain: Chain,
  joined: Joined | null,
  accounts: readonly Address[],
): Promise<Simulation | null> {
  if (!joined) return null;
  const { message, origins } = joined;
  const payer = feePayerOf(message);
  const options = {
    accounts: accounts.filter((address) => hasKey(message, address)),
    maxDataBytes: MAX_DATA_BYTES,
    replaceBlockhash: true,
  };
  const simulation = await orNull(chain.simulate(writeUnsigned(message), options));
  if (!simulation) return null;
  const { slot, failure, logs } = simulation;
  const innerInstructions = simulation.innerInstructions.flatMap((call) => {
    if (call.outer === undefined) return [call];
    const outer = origins[call.outer] ?? null;
    return outer === null ? [] : [{ ...call, outer }];
  });
  const instruction = origins[failure?.instruction ?? -1] ?? undefined;
  if (failure && instruction === undefined) return null;
  const after =
    accounts.includes(payer) && !failure
      ? credited(simulation.after, payer, simulation.fee ?? feeOf(message))
      : simulation.after;
  // The units are those of all the parts, so they say nothing of the room in the last.
  return {
    slot,
    failure: failure && { ...failure, instruction },
    logs,
    after,
    innerInstructions,
    unitsConsumed: 0,
    fee: 0n,
  };
}

function overlaid(now: Accounts, addresses: readonly Address[], newer: Accounts): Accounts {
  const accounts = new Map(now);
  for (const address of addresses) accounts.delete(address);
  return new Map([...accounts, ...newer]);
}

/**
 * A bundle's simulation lists no inner calls, cuts its log at 1,000 bytes, and has none for a failure. Joined, the
 * same instructions show all of that.
 */
async function completed(chain: Chain, messages: Predecessors, bundled: Simulation): Promise<Simulation> {
  const { failure, innerInstructions, logs } = bundled;
  const isCut = failure !== null || logs.includes('Log truncated');
  if (!isCut && innerInstructions.length === 0) return bundled;
  const joined = await runJoined(chain, join(messages), []);
  if (!joined || joined.failure?.name !== failure?.name) return bundled;
  return { ...bundled, innerInstructions: joined.innerInstructions, logs: isCut ? joined.logs : logs };
}

/** Previews a transaction after others: as a bundle where the node can, else joined into one. Null where neither works. */
export async function previewAfter(
  chain: Chain,
  predecessors: Predecessors,
  message: Message,
  now: Accounts,
): Promise<{ before: Accounts; simulation: Simulation } | null> {
  const writable = writableOf(message);
  const bundled = await inBundle(chain, [...predecessors, message], writable);
  if (bundled) {
    const simulation = await completed(chain, [...predecessors, message], bundled.simulation);
    return { before: overlaid(now, writable, bundled.before), simulation };
  }

  const [earlier, all] = [join(predecessors), join([...predecessors, message])];
  if (!earlier || !all) return null;
  const written = writableOf(earlier.message);
  const touched = writable.filter((address) => written.includes(address));
  const [start, simulation] = await Promise.all([
    runJoined(chain, earlier, touched),
    runJoined(chain, all, writable),
  ]);
  return (
    (start && !start.failure && simulation && { before: overlaid(now, touched, start.after), simulation }) ||
    null
  );
}

/** Only whether it succeeds after the others. */
export async function simulateAfter(
  chain: Chain,
  predecessors: Predecessors,
  message: Message,
): Promise<Simulation | null> {
  const bundled = await inBundle(chain, [...predecessors, message], []);
  return bundled?.simulation ?? runJoined(chain, join([...predecessors, message]), []);
}
