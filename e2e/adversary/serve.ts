import type { Chain } from '../localnet/chain/chain.ts';
import { DEFAULT_BEHAVIOUR } from '../localnet/rpc/behaviour.ts';
import { dispatch } from '../localnet/rpc/dispatch.ts';
import { stringifyJson } from '../localnet/rpc/json.ts';
import type { Site } from './site.ts';

/** Nothing listens there. The engine paces no loopback address, and remembers what each URL can do. */
export function endpointOf({ bundles, oldNode }: Site): string {
  return `http://127.0.0.1/${oldNode ? 'old' : 'new'}/${bundles ? 'bundles' : 'plain'}`;
}

/** As much of a `Response` as the engine reads: a real one costs more than the call that it answers. */
function replyOf(text: string): Response {
  const chunks = [Buffer.from(text)];
  const read = async () => ({ done: chunks.length === 0, value: chunks.pop() });
  return {
    ok: true,
    status: 200,
    headers: new Headers(),
    body: { getReader: () => ({ read }) },
  } as unknown as Response;
}

/** From here on, this process's `fetch` reaches localnet's methods on this chain, and no socket. */
export function serveInProcess(chain: Chain): void {
  globalThis.fetch = async (url, init) => {
    const { id, method, params } = JSON.parse(String(init?.body));
    const node = String(url).includes('/old/') ? 'old' : 'new';
    const behaviour = { ...DEFAULT_BEHAVIOUR, node, jito: String(url).endsWith('/bundles') } as const;
    return replyOf(stringifyJson({ jsonrpc: '2.0', id, ...dispatch({ chain, behaviour }, method, params) }));
  };
}
