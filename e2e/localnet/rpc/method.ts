import { type Address, isAddress, isSignature } from '@solana/kit';
import * as v from 'valibot';
import type { Chain } from '../chain/chain.ts';
import { type Behaviour, NODE_VERSIONS } from './behaviour.ts';

export type Node = { chain: Chain; behaviour: Behaviour };
export type Method = (node: Node, params: unknown[]) => unknown;

export class RpcError extends Error {
  readonly code: number;
  readonly data: unknown;

  constructor(code: number, message: string, data?: unknown) {
    super(message);
    this.code = code;
    this.data = data;
  }
}

export function invalidParams(message: string): RpcError {
  return new RpcError(-32602, message);
}

export function method<Schema extends v.GenericSchema>(
  schema: Schema,
  answer: (node: Node, params: v.InferOutput<Schema>) => unknown,
): Method {
  return (node, params) => {
    const parsed = v.safeParse(schema, params);
    if (parsed.success) return answer(node, parsed.output);
    const [{ message }] = parsed.issues;
    throw invalidParams(message.startsWith('Invalid param') ? message : `Invalid params: ${message}.`);
  };
}

export const addressParam = v.custom<Address>(
  (value) => typeof value === 'string' && isAddress(value),
  'Invalid param: Invalid',
);
export const signatureParam = v.pipe(
  v.string(),
  v.regex(/^[1-9A-HJ-NP-Za-km-z]+$/, 'Invalid param: Invalid'),
  v.check((text) => !/[^1-9A-HJ-NP-Za-km-z]/.test(text) && isSignature(text), 'Invalid param: WrongSize'),
);
export const countParam = v.pipe(v.number(), v.integer(), v.minValue(0));
export const u64Param = v.pipe(
  v.union([countParam, v.bigint()]),
  v.transform((value) => BigInt(value)),
  v.check((value) => BigInt.asUintN(64, value) === value, 'expected u64'),
);
export const commitmentParam = v.nullish(v.picklist(['processed', 'confirmed', 'finalized']));
export const contextFields = { commitment: commitmentParam, minContextSlot: v.nullish(u64Param) };
export const contextConfig = v.nullish(v.object(contextFields), {});

export type ContextConfig = v.InferOutput<typeof contextConfig>;

/** Runs `read` at the slot that this node shows for the commitment. */
export function atCommitment<T>({ chain, behaviour }: Node, config: ContextConfig, read: () => T): T {
  const isFinalized = (config.commitment ?? 'finalized') === 'finalized';
  const lag = behaviour.lagSlots + (isFinalized ? behaviour.finalizedLagSlots : 0);
  return chain.asOf(BigInt(lag), () => {
    const contextSlot = chain.timeline.slot;
    if (contextSlot < (config.minContextSlot ?? 0n)) {
      throw new RpcError(-32016, 'Minimum context slot has not been reached', { contextSlot });
    }
    return read();
  });
}

export function withContext(node: Node, config: ContextConfig, read: () => unknown): unknown {
  return atCommitment(node, config, () => ({
    context: { apiVersion: NODE_VERSIONS[node.behaviour.node], slot: node.chain.timeline.slot },
    value: read(),
  }));
}
