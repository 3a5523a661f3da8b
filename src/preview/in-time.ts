import type { Address } from '@solana/kit';
import { LAST_MS, LIFE_BLOCKS, USUAL_BLOCK_MS } from '../chain/blocks-left.ts';
import type { Chain, Workload } from '../chain/chain.ts';
import { PUBLIC_RATE_LIMIT } from '../chain/rpc/pacer.ts';
import { programOn } from '../programs/list.ts';
import { nonceAccountOf } from '../transaction/instructions.ts';
import type { Instruction, Message } from '../transaction/message.ts';
import type { Draft } from './drafts.ts';
import { listedBy } from './own-accounts.ts';
import { Refusal } from './problems.ts';
import { statedMints } from './stated-mints.ts';

/** Nobody reads a batch's review in less. */
const READING_MS = 5_000;
const ALLOWED_MS = LIFE_BLOCKS * USUAL_BLOCK_MS - LAST_MS - READING_MS;

export type Planned = Readonly<{ draft: Draft; message: Message }>;

/** By its bytes alone. It errs towards no, so that a batch which could be in time is never turned away. */
function surelyGetsGuard({ draft: { wire, signers }, message }: Planned): boolean {
  const isSigned = wire.signatures.some((signature) => signature.some(Boolean));
  const isHolder = ({ program, accounts }: Instruction): boolean =>
    !programOn(null, program) && accounts.some((address) => signers.includes(address));
  return !isSigned && message.instructions.some(isHolder);
}

/** What the first transaction takes, then the first two, and so on. */
function workloadsOf(batch: readonly Planned[], mayEdit: boolean): Workload[] {
  const [keys, mints] = [new Set<Address>(), new Set<Address>()];
  let simulations = 0;
  return batch.map((planned) => {
    for (const address of listedBy(planned.message)) keys.add(address);
    for (const mint of statedMints(planned.message)) mints.add(mint);
    simulations += mayEdit && surelyGetsGuard(planned) ? 2 : 1;
    // A name is read from the mint and from its metadata.
    return { simulations, accounts: keys.size + 2 * mints.size };
  });
}

/** Throws unless there is time, given how many of the simulations have been made. */
export type TimeCheck = (simulated: number) => void;

/**
 * Whether the endpoint's rate limit leaves time to sign the batch before its blockhash runs out. A limit may show
 * only with the first 429, so the check is made again and again. One that shows near the end stops nothing.
 */
export function timeCheck(chain: Chain, batch: readonly Planned[], mayEdit: boolean): TimeCheck {
  const workloads = workloadsOf(batch, mayEdit);
  const whole = workloads.at(-1);
  const isMortal = batch.some(({ message }) => nonceAccountOf(message) === null);
  return (simulated) => {
    if (!whole || !isMortal) return;
    const left = simulated > 0 ? { simulations: whole.simulations - simulated, accounts: 0 } : whole;
    const waitMs = chain.pacedMs(whole);
    // The calls just made may have filled a window.
    if (waitMs <= ALLOWED_MS || chain.pacedMs(left) + PUBLIC_RATE_LIMIT.windowMs <= ALLOWED_MS) return;
    const fitting = workloads.findIndex((work) => chain.pacedMs(work) > ALLOWED_MS);
    throw new Refusal({
      code: 'too-slow',
      cause: `These ${batch.length} transactions would expire before you could sign them. Your RPC endpoint for ${chain.network.name} allows so few calls that their preview would take over ${Math.round(waitMs / 1_000)} seconds.`,
      cure: `Reject them and do at most ${Math.max(1, fitting)} at a time, or put an endpoint with a higher rate limit first in the settings.`,
      retry: true,
    });
  };
}

const RECHECK_MS = 100;

/** Ends `work` early where a check that it has handed in throws. */
export function watched<Result>(
  work: (watch: (check: () => void) => void) => Promise<Result>,
): Promise<Result> {
  const { promise: refused, reject } = Promise.withResolvers<never>();
  let latest = (): void => undefined;
  const timer = setInterval(() => void Promise.resolve().then(latest).catch(reject), RECHECK_MS);
  const watch = (check: () => void): void => {
    latest = check;
    check();
  };
  return Promise.race([work(watch), refused]).finally(() => clearInterval(timer));
}
