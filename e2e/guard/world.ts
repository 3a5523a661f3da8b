import type { Address, Instruction, KeyPairSigner } from '@solana/kit';
import type { Asset, Phrase } from '../../src/accounts/phrase.ts';
import type { Chain } from '../../src/chain/chain.ts';
import { openChain } from '../../src/chain/open-chain.ts';
import type { Approved } from '../../src/guard/approved.ts';
import { dangersOf, type Outlook, type Review } from '../../src/guard/review.ts';
import { LIGHTHOUSE } from '../../src/lighthouse/program.ts';
import { trippedAssertion } from '../../src/lighthouse/read-trip.ts';
import { preview } from '../../src/preview/preview.ts';
import type { Preview, PreviewRequest } from '../../src/preview/types.ts';
import { buildTransaction, type Outcome, signAndSend, type TransactionPlan } from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';

// The engine against localnet, with no browser: what a request goes through between the relay and the window.

export type Ready = Extract<Preview, { state: 'ready' }>;
export type Guarded = Ready & Readonly<{ guarded: readonly [Approved, ...Approved[]]; bytes: Uint8Array }>;

export function chainOf({ url }: Pick<Localnet, 'url'>, id = 'localnet'): Chain {
  return openChain({ id, name: id, genesisHash: null, endpoints: [url] });
}

/** A request with the settings of a fresh install. */
export function requestFor(
  node: Localnet | Chain,
  user: Address,
  wires: readonly Uint8Array[],
  options: Partial<PreviewRequest> = {},
): PreviewRequest {
  return {
    inputs: wires.map((bytes) => ({ bytes, account: user })),
    accounts: [user],
    chains: ['simulateBundle' in node ? node : chainOf(node)],
    namedNetwork: null,
    edit: true,
    toleranceBps: 100,
    toleranceCapBps: 1_000,
    nonceSeconds: 600,
    mayUseV1: false,
    rules: [],
    inFlight: async () => [],
    bundle: null,
    ...options,
  };
}

export async function previewReady(request: PreviewRequest): Promise<Ready> {
  const result = await preview(request);
  if (result.state === 'problem') throw new Error(`No preview: ${result.problem.cause}`);
  return result;
}

/** Throws unless there is something to approve. `bytes` is the first guarded transaction. */
export async function guardWires(
  localnet: Localnet,
  user: Address,
  wires: readonly Uint8Array[],
  options?: Partial<PreviewRequest>,
): Promise<Guarded> {
  const ready = await previewReady(requestFor(localnet, user, wires, options));
  const [first, ...others] = ready.guarded ?? [];
  if (!first) throw new Error(`Not guarded: ${noticesOf(ready.review).join(' ')}`);
  return { ...ready, guarded: [first, ...others], bytes: first.bytes };
}

export function guardInstructions(
  localnet: Localnet,
  user: KeyPairSigner,
  instructions: readonly Instruction[],
  plan: Partial<TransactionPlan> = {},
  options?: Partial<PreviewRequest>,
): Promise<Guarded> {
  return guardWires(
    localnet,
    user.address,
    [buildTransaction(localnet, { payer: user, instructions, ...plan })],
    options,
  );
}

/** Signs and sends, and throws with the logs unless it succeeds. */
export async function land(
  localnet: Localnet,
  wire: Uint8Array,
  signers: readonly KeyPairSigner[],
): Promise<Outcome> {
  const outcome = await signAndSend(localnet, wire, signers);
  if (outcome.err)
    throw new Error(
      `It failed:\n${outcome.logs.join('\n')}\n${JSON.stringify(outcome.err, (_, it) => (typeof it === 'bigint' ? Number(it) : it))}`,
    );
  return outcome;
}

/** Whether Lighthouse failed it because an assertion did not hold. */
export function stoppedByGuard({ logs }: Outcome): boolean {
  const code = new RegExp(`^Program ${LIGHTHOUSE} failed: custom program error: (0x\\w+)`).exec(
    logs.at(-1) ?? '',
  )?.[1];
  return code !== undefined && trippedAssertion(Number(code)) !== null;
}

/** Amounts in raw units. */
export function textOf(phrase: Phrase): string {
  return phrase.map((part) => (typeof part === 'string' ? part : Object.values(part).join(' '))).join('');
}

export function noticesOf(review: Review): string[] {
  return [review, ...review.transactions].flatMap(({ notices }) => notices.map(({ words }) => textOf(words)));
}

export function noticeCodes(review: Review): string[] {
  return [review, ...review.transactions].flatMap(({ notices }) => notices.map(({ code }) => code));
}

export function dangerCodes(review: Review): string[] {
  return [...new Set(dangersOf(review).map(({ code }) => code))].sort();
}

export function worstIn({ worstCase }: Outlook, asset: Asset): bigint {
  return worstCase.find((it) => it.asset === asset)?.amount ?? 0n;
}
