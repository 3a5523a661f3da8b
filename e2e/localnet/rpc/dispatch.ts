import { InvalidTransaction } from '../chain/transaction-error.ts';
import { accountMethods } from './account-methods.ts';
import { clusterMethods } from './cluster-methods.ts';
import { historyMethods } from './history-methods.ts';
import { jitoMethods } from './jito-methods.ts';
import { type Node, RpcError } from './method.ts';
import { transactionMethods } from './transaction-methods.ts';

export type Answer = { result: unknown } | { error: { code: number; message: string; data?: unknown } };

const AGAVE = new Map(
  Object.entries({ ...accountMethods, ...clusterMethods, ...historyMethods, ...transactionMethods }),
);
const JITO = new Map([...AGAVE, ...Object.entries(jitoMethods)]);

export function dispatch(node: Node, method: string, params: unknown[]): Answer {
  const answer = (node.behaviour.jito ? JITO : AGAVE).get(method);
  if (!answer) return { error: { code: -32601, message: 'Method not found' } };
  try {
    return { result: answer(node, params) };
  } catch (error) {
    if (error instanceof RpcError)
      return { error: { code: error.code, message: error.message, data: error.data } };
    if (error instanceof InvalidTransaction) return { error: { code: -32602, message: error.message } };
    return { error: { code: -32603, message: `Internal error: ${String(error)}` } };
  }
}
