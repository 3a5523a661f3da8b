import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Chain } from '../chain/chain.ts';
import { type Behaviour, DEFAULT_BEHAVIOUR, type RpcCall } from './behaviour.ts';
import type { Fault } from './faults.ts';
import { Responder } from './responder.ts';

const HOST = '127.0.0.1';
/** Agave's limit on a request's body. */
const MAX_BODY_BYTES = 50 * 1024;

const CORS_HEADERS = {
  'access-control-allow-origin': '*',
  'access-control-allow-methods': 'POST, GET, OPTIONS',
  'access-control-allow-headers': '*',
  'access-control-expose-headers': 'retry-after',
  'access-control-max-age': '86400',
};

export type EndpointOptions = Partial<Behaviour> & {
  /** A free port is taken when this one is busy, or not given. */
  port?: number;
};

export type Endpoint = {
  url: string;
  port: number;
  /** Every call so far, oldest first. Set its length to 0 to start over. */
  calls: RpcCall[];
  configure(changes: Partial<Behaviour>): void;
  injectFault(fault: Fault): void;
  clearFaults(): void;
  /** Back to the behaviour it was opened with, no faults and no calls. */
  reset(): void;
  close(): Promise<void>;
};

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    if (port === 0 || (error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    return listen(server, 0);
  }
  return (server.address() as AddressInfo).port;
}

async function serve(
  responder: Responder,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method !== 'POST') {
    response.writeHead(request.method === 'OPTIONS' ? 200 : 405, CORS_HEADERS).end();
    return;
  }
  const body = await text(request);
  const reply = body.length > MAX_BODY_BYTES ? { status: 413, body: '' } : await responder.respond(body);
  if (reply === 'hang') return;
  if (reply === 'reset') {
    response.destroy();
    return;
  }
  const headers = { ...CORS_HEADERS, 'content-type': 'application/json; charset=utf-8', ...reply.headers };
  response.writeHead(reply.status, headers).end(reply.body);
}

export async function openEndpoint(
  chain: Chain,
  { port: wanted = 0, ...initial }: EndpointOptions,
): Promise<Endpoint> {
  const behaviour = { ...DEFAULT_BEHAVIOUR, ...initial };
  const responder = new Responder({ chain, behaviour });
  // Closing idle connections races with a client that reuses one after a long synchronous stretch.
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) => {
    serve(responder, request, response).catch((error: unknown) => {
      response.writeHead(500, CORS_HEADERS).end(String(error));
    });
  });
  const port = await listen(server, wanted);
  return {
    url: `http://${HOST}:${port}`,
    port,
    calls: responder.calls,
    configure: (changes) => void Object.assign(behaviour, changes),
    injectFault: (fault) => responder.faults.add(fault),
    clearFaults: () => responder.faults.clear(),
    reset() {
      Object.assign(behaviour, DEFAULT_BEHAVIOUR, initial);
      responder.faults.clear();
      responder.calls.length = 0;
    },
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
