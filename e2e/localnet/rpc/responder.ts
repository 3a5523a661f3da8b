import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { PUBLIC_RATE_LIMIT, type RpcCall } from './behaviour.ts';
import { type Answer, dispatch } from './dispatch.ts';
import { type Fault, Faults, type Reply, replyInsteadOfNode, tooManyRequests } from './faults.ts';
import { parseJson, stringifyJson } from './json.ts';
import type { Node } from './method.ts';
import { RateLimiter } from './rate-limiter.ts';

const requestSchema = v.object({
  jsonrpc: v.literal('2.0'),
  id: v.nullish(v.union([v.string(), v.number(), v.bigint()]), null),
  method: v.string(),
  params: v.nullish(v.array(v.unknown()), []),
});

type Entry = { id: unknown; call: RpcCall } | null;

function failure(code: number, message: string): string {
  return stringifyJson({ jsonrpc: '2.0', error: { code, message }, id: null });
}

/** Turns the body of one HTTP request into its reply, and logs the calls. */
export class Responder {
  readonly calls: RpcCall[] = [];
  readonly faults = new Faults();
  readonly #limiter = new RateLimiter();
  readonly #node: Node;
  #requests = 0;

  constructor(node: Node) {
    this.#node = node;
  }

  async respond(text: string): Promise<Reply | 'hang' | 'reset'> {
    let body: unknown;
    try {
      body = parseJson(text);
    } catch {
      return { status: 200, body: failure(-32700, 'Parse error') };
    }
    const request = ++this.#requests;
    const entries = (Array.isArray(body) ? body : [body]).map((each) => this.#log(each, request));
    const calls = entries.flatMap((entry) => (entry ? [entry.call] : []));
    const methods = calls.map((call) => call.method);
    const fault = this.faults.take(methods);
    if (fault?.kind === 'hang' || fault?.kind === 'reset') return fault.kind;
    const refusal = replyInsteadOfNode(fault) ?? this.#throttle(methods);
    const { latencyMs } = this.#node.behaviour;
    const due = latencyMs > 0 ? sleep(latencyMs) : null;
    // The node works while the latency runs, so a slow simulation here does not count as a slow network.
    const reply = refusal ?? (await this.#answerAll(entries, Array.isArray(body), fault));
    await due;
    for (const call of calls) Object.assign(call, { endedAt: performance.now(), status: reply.status });
    return reply;
  }

  #log(body: unknown, request: number): Entry {
    const parsed = v.safeParse(requestSchema, body);
    if (!parsed.success) return null;
    const { id, method, params } = parsed.output;
    const call = {
      method,
      params,
      request,
      startedAt: performance.now(),
      endedAt: null,
      status: null,
      responseBytes: 0,
    };
    this.calls.push(call);
    return { id, call };
  }

  #throttle(methods: string[]): Reply | null {
    const { rateLimit } = this.#node.behaviour;
    if (!rateLimit) return null;
    const wait = this.#limiter.admit(methods, rateLimit === 'public' ? PUBLIC_RATE_LIMIT : rateLimit);
    return wait > 0 ? tooManyRequests(wait) : null;
  }

  async #answerAll(entries: Entry[], isBatch: boolean, fault: Fault | undefined): Promise<Reply> {
    if (isBatch && (entries.length === 0 || !this.#node.behaviour.batches)) {
      return { status: 200, body: failure(-32600, 'Invalid request') };
    }
    const answers: string[] = [];
    for (const entry of entries) {
      if (!entry) {
        answers.push(failure(-32600, 'Invalid request'));
        continue;
      }
      const { id, call } = entry;
      await this.#node.behaviour.beforeCall?.(call);
      const answer = stringifyJson({ jsonrpc: '2.0', ...this.#answer(call, fault), id });
      call.responseBytes = Buffer.byteLength(answer);
      answers.push(answer);
    }
    const body = isBatch ? `[${answers.join(',')}]` : answers.join('');
    return { status: 200, body: fault?.kind === 'truncated' ? body.slice(0, body.length >> 1) : body };
  }

  #answer({ method, params }: RpcCall, requestFault: Fault | undefined): Answer {
    const fault = (requestFault?.method ?? method) === method ? requestFault : undefined;
    if (fault?.kind === 'rpc-error') return { error: { code: fault.code, message: fault.message } };
    const answer = dispatch(this.#node, method, params);
    if (fault?.kind !== 'wrong-shape' || !('result' in answer)) return answer;
    return { result: fault.rewrite ? fault.rewrite(answer.result) : { context: {}, value: 'unexpected' } };
  }
}
