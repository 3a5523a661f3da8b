import * as v from 'valibot';
import { parseUrl, percentDecoded } from '../endpoint-url.ts';
import { classify, EndpointError } from './endpoint-error.ts';

export type Post = Readonly<{
  method: string;
  params: readonly unknown[];
  maxReplyBytes: number;
  signal: AbortSignal;
  onBytes(count: number): void;
}>;

const MAX_ERROR_BYTES = 16 * 1024;
const errorReply = v.object({ error: v.object({ code: v.number(), message: v.optional(v.string(), '') }) });
const resultReply = v.object({ id: v.union([v.number(), v.string()]), result: v.unknown() });

let lastId = 0;

/** Integers past 2^53 become bigints, from their digits. Undefined for anything that is not JSON. */
function parseExactly(text: string): unknown {
  try {
    return JSON.parse(text, (_key, value: unknown, context?: { source?: string }) => {
      if (typeof value !== 'number' || value <= Number.MAX_SAFE_INTEGER) return value;
      return context?.source && /^\d{1,20}$/.test(context.source) ? BigInt(context.source) : value;
    });
  } catch {
    return undefined;
  }
}

/** Null once the body passes `limit`: the rest is never downloaded. */
async function readBody(response: Response, limit: number, onBytes: Post['onBytes']): Promise<string | null> {
  const reader = response.body?.getReader();
  if (!reader) return '';
  const decoder = new TextDecoder();
  let text = '';
  let length = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    length += chunk.value.length;
    if (length > limit) {
      await reader.cancel();
      return null;
    }
    onBytes(chunk.value.length);
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text;
}

function retryAfterMs(header: string | null): number | undefined {
  if (!header) return undefined;
  const wait = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}

function send(url: URL, body: string, signal: AbortSignal): Promise<Response> {
  const headers = new Headers({ 'content-type': 'application/json' });
  // `fetch` refuses a URL with a password in it.
  if (url.username || url.password) {
    headers.set('authorization', `Basic ${btoa(percentDecoded(`${url.username}:${url.password}`))}`);
  }
  return fetch(`${url.origin}${url.pathname}${url.search}`, {
    method: 'POST',
    headers,
    body,
    signal,
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    // Only the host that the user chose is trusted with the preview.
    redirect: 'manual',
  });
}

/** One JSON-RPC call to one endpoint. Throws only `EndpointError`: the platform's errors quote the URL. */
export async function post(url: string, call: Post): Promise<unknown> {
  const { method, params, maxReplyBytes, signal, onBytes } = call;
  const target = parseUrl(url);
  if (!target) throw new EndpointError('unreachable', url);
  const id = ++lastId;
  let response: Response;
  let text: string | null;
  try {
    response = await send(target, JSON.stringify({ jsonrpc: '2.0', id, method, params }), signal);
    text = await readBody(response, response.ok ? maxReplyBytes : MAX_ERROR_BYTES, onBytes);
  } catch {
    throw new EndpointError('unreachable', url);
  }
  if (text === null && response.ok) throw new EndpointError('too-large', url);

  const reply = parseExactly(text ?? '');
  const error = v.is(errorReply, reply) ? reply.error : undefined;
  if (error || !response.ok) {
    const details = {
      status: response.status,
      rpcCode: error?.code,
      said: error?.message,
      retryAfterMs: retryAfterMs(response.headers.get('retry-after')),
    };
    throw new EndpointError(classify(method, details), url, details);
  }
  if (v.is(resultReply, reply) && Number(reply.id) === id) return reply.result;
  const unreadable = text?.trimStart().startsWith('<') ? 'it is a web page' : 'it is cut short or garbled';
  throw new EndpointError('bad-reply', url, {
    said: reply === undefined ? unreadable : 'it does not answer what was asked',
  });
}
