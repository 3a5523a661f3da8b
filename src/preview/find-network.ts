import { decodeNonce } from '../accounts/native/nonce.ts';
import { say } from '../accounts/phrase.ts';
import type { Notice } from '../accounts/reading.ts';
import { warning } from '../accounts/reading.ts';
import type { Chain } from '../chain/chain.ts';
import { ChainError } from '../chain/chain-error.ts';
import { needsNoChain } from '../guard/assess/settled.ts';
import { listedNonceAccount } from '../transaction/read-message.ts';
import type { Wire } from '../transaction/wire.ts';
import { expired, Refusal } from './problems.ts';
import type { PreviewRequest } from './types.ts';

/** When the likeliest network takes longer than this, the others are asked meanwhile. */
const PATIENCE_MS = 1_500;
/** To a node that is a few slots behind the dapp's, a new blockhash looks like an expired one. */
const CATCH_UP_PAUSES_MS = [300, 600, 1_100];
const NONCE_BYTES = 80;

function isExpired(error: unknown): boolean {
  return error instanceof Refusal && error.problem.code === 'expired';
}

/** Asks without sending the transaction: a network learns only a blockhash and a nonce account. */
async function knowsLifetime(chain: Chain, wire: Wire): Promise<boolean> {
  const { lifetimeToken } = wire.compiled;
  const nonce = listedNonceAccount(wire);
  const [isValid, snapshot] = await Promise.all([
    chain.isBlockhashValid(lifetimeToken),
    nonce && chain.readAccounts([nonce], { maxDataBytes: NONCE_BYTES }),
  ]);
  const account = nonce && snapshot?.accounts.get(nonce);
  return isValid || (account ? decodeNonce(account)?.value === lifetimeToken : false);
}

/**
 * Runs `attempt` on the network that the transaction is for. The likeliest is simply tried, so the usual case costs
 * nothing; `attempt` must fail unless it proves the network.
 */
export async function onItsNetwork<Result>(
  chains: readonly Chain[],
  wire: Wire,
  attempt: (chain: Chain) => Promise<Result>,
): Promise<Result> {
  const [likeliest, ...others] = chains;
  if (!likeliest) throw expired();
  const { promise: impatient, resolve: lookElsewhere } = Promise.withResolvers<void>();
  const timer = setTimeout(lookElsewhere, PATIENCE_MS);
  const { promise: verdict, resolve, reject } = Promise.withResolvers<Result>();

  let isDecided = false;
  const pauses = needsNoChain(wire) ? [] : CATCH_UP_PAUSES_MS;

  /** Runs `once` again after each pause, for as long as it finds the transaction expired. */
  async function patiently<Value>(once: () => Promise<Value>): Promise<Value> {
    for (let tries = 0; ; tries++) {
      try {
        return await once();
      } catch (error) {
        if (!isExpired(error)) throw error;
        lookElsewhere();
        if (tries < pauses.length) await new Promise((wake) => setTimeout(wake, pauses[tries]));
        if (tries === pauses.length || isDecided) throw error;
      }
    }
  }

  const unreached: string[] = [];
  async function lookOn(chain: Chain): Promise<void> {
    try {
      await patiently(async () => (await knowsLifetime(chain, wire)) || Promise.reject(expired()));
    } catch (error) {
      if (!isExpired(error)) unreached.push(chain.network.name);
      return;
    }
    await patiently(() => attempt(chain)).then(resolve, reject);
  }

  const search = impatient.then(() => Promise.all(others.map(lookOn)));
  patiently(() => attempt(likeliest)).then(resolve, async (error: unknown) => {
    if (isExpired(error) || error instanceof ChainError) {
      lookElsewhere();
      await search;
    }
    reject(isExpired(error) ? expired(unreached) : error);
  });
  return verdict.finally(() => {
    isDecided = true;
    clearTimeout(timer);
  });
}

export function networkNotices({ network }: Chain, { namedNetwork, chains }: PreviewRequest): Notice[] {
  if (namedNetwork === null || namedNetwork === network.id) return [];
  const named = chains.find((chain) => chain.network.id === namedNetwork)?.network;
  // Calling real money play money is a trick. Any other mismatch is more likely a dapp on a custom network.
  const level = network.id === 'mainnet' ? 'danger' : 'warning';
  return [
    {
      ...warning(
        'other-network',
        say`The site says ${named?.name ?? 'an unknown network'}, but this transaction is for ${network.name}.`,
      ),
      level,
    },
  ];
}
