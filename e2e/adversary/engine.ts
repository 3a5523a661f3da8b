import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Address } from '@solana/kit';
import type { Outlook, Review, TransactionReview } from '../../src/guard/review.ts';
import { ALICE, BOB } from './cast.ts';
import type { Input } from './compile.ts';
import type { Card, Holder, Level, Shown } from './oracle/shown.ts';

// All that the adversary knows of the engine. It is loaded by path, so that an older release can be put on trial.

/** The engine's own record of an approved transaction, handed back to it while that is in flight. */
export type Signed = Readonly<{ bytes: Uint8Array }>;

export type Answer = Readonly<
  | { problem: string }
  /** `guarded` is null where Approve is not available. */
  | { shown: Shown; guarded: readonly Signed[] | null; unguarded: readonly Signed[] }
>;

export type Engine = (
  endpoint: string,
  inputs: readonly Input[],
  inFlight: readonly Signed[],
) => Promise<Answer>;

type Preview =
  | { state: 'problem'; problem: { code: string } }
  | { state: 'ready'; review: Review; guarded: Signed[] | null; unguarded: Signed[] };

const THIS_CHECKOUT = resolve(import.meta.dirname, '../..');
const ENTRIES = ['src/preview/preview.ts', 'src/requests/preview/preview.ts'];
const CHAIN_OPENERS = ['src/chain/open-chain.ts'];
const REVIEWS = ['src/guard/review.ts'];
/** Those of a fresh install. */
const SETTINGS = {
  namedNetwork: null,
  edit: true,
  toleranceBps: 100,
  toleranceCapBps: 1_000,
  nonceSeconds: 600,
  mayUseV1: false,
  rules: [],
  bundle: null,
};

/** With no window, release 1.0 keeps no list of the thousands of calls that it made in the last one. */
const UNPACED = { rateLimit: { requests: 1_000, perMethod: 1_000, windowMs: 0 }, requireSlotMs: 0 };

function load<Module>(checkout: string, paths: readonly string[]): Promise<Module> {
  const found = paths.map((path) => resolve(checkout, path)).find(existsSync);
  if (!found) throw new Error(`${checkout} has no ${paths.join(' or ')}.`);
  return import(pathToFileURL(found).href);
}

type Levels = Readonly<{ levelOf(review: Review): Level; partLevelOf(part: TransactionReview): Level }>;

function isSafe({ verdict, notices }: Review | TransactionReview): boolean {
  return verdict === 'guarded' && notices.every(({ level }) => level !== 'danger');
}

/** Release 1.0 has no amber. */
const TWO_LEVELS: Levels = {
  levelOf: (review) => ([review, ...review.transactions].every(isSafe) ? 'green' : 'red'),
  partLevelOf: (part) => (isSafe(part) ? 'green' : 'red'),
};

/** Release 1.0 does not say what holds a transaction, since only its guard can. */
function holderOf({ verdict, heldBy = 'guard' }: TransactionReview): Holder | null {
  return verdict === 'not-guarded' ? null : heldBy;
}

function cardOf(outlook: Outlook, level: Level, parts: readonly TransactionReview[]): Card {
  const { worstCase, statedCase, changes, fee, countsFromToday = false } = outlook;
  const byAsset = (amounts: Outlook['worstCase']): Card['worstCase'] =>
    new Map(amounts.map(({ asset, amount }) => [asset, amount]));
  return {
    level,
    worstCase: byAsset(worstCase),
    statedCase: statedCase ? byAsset(statedCase) : null,
    changes,
    fee,
    countsFromToday,
    heldBy: parts.map(holderOf),
  };
}

function shownIn(review: Review, { levelOf, partLevelOf }: Levels): Shown {
  const notices = [review, ...review.transactions]
    .flatMap((it) => it.notices)
    .map(({ level, code, words }) => ({
      level,
      code,
      text: words.filter((part) => typeof part === 'string').join(''),
      amounts: words.flatMap((part) => (typeof part !== 'string' && 'amount' in part ? part.amount : [])),
      names: words
        .flatMap((part) => (typeof part === 'string' ? [] : Object.values(part)))
        .filter((it): it is Address => typeof it === 'string'),
    }));
  return {
    ...cardOf(review.total, levelOf(review), review.transactions),
    parts: review.transactions.map((part) => cardOf(part, partLevelOf(part), [part])),
    notices,
  };
}

export async function loadEngine(checkout = THIS_CHECKOUT): Promise<Engine> {
  const { preview } = await load<{ preview(request: object): Promise<Preview> }>(checkout, ENTRIES);
  const { openChain } = await load<{ openChain(network: object, options: object): unknown }>(
    checkout,
    CHAIN_OPENERS,
  );
  const levels = { ...TWO_LEVELS, ...(await load<Partial<Levels>>(checkout, REVIEWS)) };
  return async (endpoint, inputs, inFlight) => {
    const result = await preview({
      ...SETTINGS,
      inputs: inputs.map(({ bytes, signer }) => ({ bytes, account: signer })),
      accounts: [ALICE, BOB],
      chains: [
        openChain({ id: 'localnet', name: 'localnet', genesisHash: null, endpoints: [endpoint] }, UNPACED),
      ],
      inFlight: async () => inFlight,
    });
    if (result.state === 'problem') return { problem: result.problem.code };
    return { shown: shownIn(result.review, levels), guarded: result.guarded, unguarded: result.unguarded };
  };
}
