import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';

export type Server = { origin: string; port: number; close(): Promise<void> };
export type Handler = (request: IncomingMessage, response: ServerResponse) => unknown;
/** By path, such as `/` or `/app.js`. A function answers the request itself, with any headers it likes. */
export type Files = Record<string, string | Uint8Array | Handler>;

export const BLANK_PAGE = '<!doctype html><html lang="en"><title>A dapp</title><h1>A dapp</h1></html>';

const CONTENT_TYPES: Record<string, string> = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

/** On a free loopback port, so every server is an origin of its own. */
export async function listen(handler: Handler): Promise<Server> {
  const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    try {
      await handler(request, response);
    } catch (error) {
      response.writeHead(500).end(String(error));
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    origin: `http://127.0.0.1:${port}`,
    port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

/** `files` is read at each request, so a page can be added once its origin is known. */
export function serve(files: Files = { '/': BLANK_PAGE }): Promise<Server> {
  return listen((request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://127.0.0.1');
    const file = files[pathname];
    if (file === undefined) return response.writeHead(404).end();
    if (typeof file === 'function') return file(request, response);
    const type = CONTENT_TYPES[extname(pathname)] ?? 'text/html';
    return response.writeHead(200, { 'content-type': `${type}; charset=utf-8` }).end(file);
  });
}
