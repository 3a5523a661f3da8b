import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { say } from '../../accounts/phrase.ts';
import { type Reading, unseen } from '../../accounts/reading.ts';
import { type Account, isSameState } from '../../solana/account.ts';
import { STAKE_PROGRAM, VOTE_PROGRAM } from '../../solana/well-known.ts';
import { signersOf } from '../../transaction/message.ts';
import type { Simulation } from '../simulation.ts';
import type { Scene } from './scene.ts';

/** These let a signature act for an address derived from it with a seed. */
const TAKE_SEEDS: readonly Address[] = [SYSTEM_PROGRAM_ADDRESS, STAKE_PROGRAM, VOTE_PROGRAM];

function hidesCallsTo(program: Address, { innerInstructions, logs }: Simulation): boolean {
  const unread = innerInstructions.filter(({ data }) => data.length === 0);
  // A program can fill the logs first, and then they do not even show that there was a call.
  const cut = unread.length === innerInstructions.length && logs.includes('Log truncated');
  return cut || unread.some((call) => call.program === program);
}

export function hidesSeeds(simulation: Simulation): boolean {
  return TAKE_SEEDS.some((program) => hidesCallsTo(program, simulation));
}

/** An account that seems to be a stranger's, and that is drawn on by a call which may have named a seed. */
export function readUnexplained(
  before: Account | undefined,
  after: Account | undefined,
  { message, simulation }: Scene,
): Reading[] {
  if (!before || !TAKE_SEEDS.includes(before.program) || signersOf(message).includes(before.address))
    return [];
  const intact = after && isSameState(before, after) && after.lamports >= before.lamports;
  const isNonce = before.program === SYSTEM_PROGRAM_ADDRESS && before.size > 0;
  const explained = [...message.instructions, ...simulation.innerInstructions].some(
    ({ program, accounts }) => program === before.program && accounts[0] === before.address,
  );
  if (intact || isNonce || explained || !hidesCallsTo(before.program, simulation)) return [];
  const title = say`the account ${{ address: before.address }}`;
  const words = say`This takes from or changes ${title}, and the node does not say on whose authority. If it is derived from your wallet, nothing guards it.`;
  return [{ title, worth: 0, holdings: [], guarantees: [], notices: [unseen('unread-call', words)] }];
}
