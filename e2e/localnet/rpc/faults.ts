export type Fault = (
  | { kind: 'rate-limited'; retryAfterSeconds?: number }
  | { kind: 'forbidden' }
  | { kind: 'server-error'; status?: number }
  /** Never answers. */
  | { kind: 'hang' }
  /** Closes the connection with no reply. */
  | { kind: 'reset' }
  /** Status 200 and a web page, as from a captive portal. */
  | { kind: 'html' }
  /** The call takes effect, and half of its answer comes back. */
  | { kind: 'truncated' }
  /** Valid JSON-RPC with a result of the wrong shape, or with whatever `rewrite` makes of the true one. */
  | { kind: 'wrong-shape'; rewrite?: (result: unknown) => unknown }
  | { kind: 'rpc-error'; code: number; message: string }
) & {
  /** Only requests that call this method. */
  method?: string;
  /** How many HTTP requests it hits. Without a number, all of them. */
  times?: number;
};

export type Reply = { status: number; body: string; headers?: Record<string, string> };

export class Faults {
  #pending: { fault: Fault; left: number }[] = [];

  add(fault: Fault): void {
    this.#pending.push({ fault, left: fault.times ?? Number.POSITIVE_INFINITY });
  }

  clear(): void {
    this.#pending = [];
  }

  take(methods: string[]): Fault | undefined {
    const next = this.#pending.find(
      ({ fault, left }) => left > 0 && (!fault.method || methods.includes(fault.method)),
    );
    if (next) next.left--;
    return next?.fault;
  }
}

function httpError(status: number, message: string): Reply {
  return { status, body: JSON.stringify({ jsonrpc: '2.0', error: { code: status, message }, id: null }) };
}

export function tooManyRequests(retryAfterSeconds: number): Reply {
  return { ...httpError(429, 'Too many requests'), headers: { 'retry-after': String(retryAfterSeconds) } };
}

/** The reply of a fault that stops the request before it reaches the node. */
export function replyInsteadOfNode(fault: Fault | undefined): Reply | null {
  switch (fault?.kind) {
    case 'rate-limited':
      return tooManyRequests(fault.retryAfterSeconds ?? 1);
    case 'forbidden':
      return httpError(403, 'Access forbidden');
    case 'server-error':
      return {
        status: fault.status ?? 503,
        body: 'Service unavailable',
        headers: { 'content-type': 'text/plain' },
      };
    case 'html':
      return {
        status: 200,
        body: '<!doctype html><title>Sign in</title><h1>Sign in to use this network</h1>',
        headers: { 'content-type': 'text/html' },
      };
    default:
      return null;
  }
}
