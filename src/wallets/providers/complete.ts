import { attempt, field, find, isArray, isCallable, set } from '../built-ins.ts';
import type { Provider } from './calls.ts';
import { callMethod, isTransactionObject } from './web3.ts';

/**
 * A provider with a connection of its own, such as Backpack's, fills in a legacy transaction's fee payer and
 * blockhash, and connects first if it must. The guard needs both, so here that is done before the review, with the
 * same connection. Null where there is nothing to fill in, or no connection to do it with.
 */
export function complete({ source, publicKey }: Provider, args: ArrayLike<unknown>): Promise<void> | null {
  const drafts = isArray(args[0]) ? args[0] : [args[0]];
  const isDraft = (value: unknown): boolean =>
    isTransactionObject(value) &&
    isArray(field(value, 'instructions')) &&
    !(field(value, 'feePayer') && (field(value, 'recentBlockhash') ?? field(value, 'nonceInfo')));
  const isConnection = (value: unknown): boolean => isCallable(field(value, 'getLatestBlockhash'));
  const connection = (): unknown => find(args, isConnection) ?? field(source, 'connection');
  if (!attempt(() => find(drafts, isDraft) && isConnection(connection()))) return null;

  return (async () => {
    if (!publicKey()) await callMethod(source, 'connect', []);
    const payer = find(args, (arg) => field(arg, 'toBase58')) ?? publicKey();
    let latest: unknown;
    for (let index = 0; index < drafts.length; index++) {
      const draft = drafts[index] as object;
      if (!isDraft(draft)) continue;
      set(draft, 'feePayer', field(draft, 'feePayer') ?? payer);
      if (field(draft, 'recentBlockhash') ?? field(draft, 'nonceInfo')) continue;
      latest ??= await callMethod(connection(), 'getLatestBlockhash', []);
      set(draft, 'recentBlockhash', field(latest, 'blockhash'));
    }
  })();
}
