import {
  type Address,
  type Blockhash,
  compileTransaction,
  createTransactionMessage,
  getTransactionEncoder,
  pipe,
  setTransactionMessageFeePayer,
  setTransactionMessageLifetimeUsingBlockhash,
} from '@solana/kit';
import { LIGHTHOUSE } from '../lighthouse/program.ts';
import type { Network } from './chain.ts';
import { ChainError, type ChainErrorCode } from './chain-error.ts';
import { hostOf, isSafeToTrust, parseUrl } from './endpoint-url.ts';
import { FaultBudget } from './fault-budget.ts';
import { linkTo } from './link.ts';
import { BUILT_IN_NETWORKS } from './networks.ts';
import { readAccounts } from './read-accounts.ts';
import { call } from './rpc/call.ts';
import { EndpointError } from './rpc/endpoint-error.ts';
import { addressShape, check } from './rpc/shapes.ts';
import { simulate } from './simulate.ts';

export type EndpointCheck = Readonly<
  | {
      ok: true;
      host: string;
      genesisHash: string;
      /** False where Lighthouse is not deployed: the guard cannot work there. */
      lighthouse: boolean;
    }
  | { ok: false; code: ChainErrorCode; cause: string; cure: string }
>;

/** Nobody has its key. The trial fails for want of a fee, which takes a working simulator to find out. */
const TRIAL_PAYER = '1nc1nerator11111111111111111111111111111111' as Address;

function trialTransaction(): Uint8Array {
  const lifetime = { blockhash: '1'.repeat(32) as Blockhash, lastValidBlockHeight: 0n };
  const message = pipe(
    createTransactionMessage({ version: 0 }),
    (draft) => setTransactionMessageFeePayer(TRIAL_PAYER, draft),
    (draft) => setTransactionMessageLifetimeUsingBlockhash(lifetime, draft),
  );
  return getTransactionEncoder().encode(compileTransaction(message)) as Uint8Array;
}

function checkUrl(text: string): void {
  const url = parseUrl(text);
  const cure = 'Enter the whole address that your provider gave you, starting with https://.';
  if (!url) throw new ChainError('unreachable', 'That is not the address of an RPC endpoint.', cure);
  if (!isSafeToTrust(url)) {
    const cause = `The connection to ${url.host} would not be encrypted, so others could forge your previews.`;
    throw new ChainError('forbidden', cause, cure);
  }
}

function checkGenesis(host: string, genesisHash: string, network: Network | null): void {
  if (!network?.genesisHash || network.genesisHash === genesisHash) return;
  const actual = BUILT_IN_NETWORKS.find((each) => each.genesisHash === genesisHash)?.name;
  throw new ChainError(
    'wrong-network',
    `${host} serves ${actual ?? 'another network'}, not ${network.name}.`,
    `Use an endpoint for ${network.name}, or add this one ${actual ? `to ${actual}` : 'as a custom network'}.`,
  );
}

/** Whether `url` can serve `network`; with null, which network it serves. A fault is an answer, not a throw. */
export async function checkEndpoint(url: string, network: Network | null): Promise<EndpointCheck> {
  const host = hostOf(url);
  const trial = { id: 'trial', name: host, genesisHash: null, endpoints: [url] };
  const link = linkTo(trial, { budget: new FaultBudget() });
  try {
    checkUrl(url);
    const genesisHash = await call(link, {
      method: 'getGenesisHash',
      params: [],
      read: (result) => check(addressShape, result),
    });
    checkGenesis(host, genesisHash, network);
    const [{ accounts }] = await Promise.all([
      readAccounts(link, [LIGHTHOUSE], { maxDataBytes: 0 }),
      simulate(link, trialTransaction(), { accounts: [TRIAL_PAYER], replaceBlockhash: true }),
    ]);
    return { ok: true, host, genesisHash, lighthouse: accounts.get(LIGHTHOUSE)?.executable ?? false };
  } catch (error) {
    if (!(error instanceof ChainError)) throw error;
    // The usual cure is to add an endpoint, which is what the user is doing.
    const cure =
      error instanceof EndpointError ? 'Check the address and its API key, then try again.' : error.cure;
    return { ok: false, code: error.code, cause: error.message, cure };
  }
}
