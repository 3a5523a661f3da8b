import * as v from 'valibot';
import { AS_A_LEADER } from '../chain/chain.ts';
import type { Execution } from '../chain/execution.ts';
import { airdrop } from '../chain/faucet.ts';
import { describeTransactionError } from '../chain/transaction-error.ts';
import { decodeTransaction, transactionEncodingParam } from './decode-transaction.ts';
import { encodeAccount, encodingFields } from './encode-account.ts';
import {
  accountAfter,
  encodeInnerInstructions,
  encodeSimulation,
  unlessCacheIsFull,
} from './encode-execution.ts';
import {
  addressParam,
  atCommitment,
  commitmentParam,
  contextFields,
  invalidParams,
  type Method,
  method,
  type Node,
  RpcError,
  u64Param,
  withContext,
} from './method.ts';

const flag = v.nullish(v.boolean(), false);
export const accountsParam = v.object({
  addresses: v.array(addressParam),
  encoding: encodingFields.encoding,
});

const simulateConfig = v.object({
  ...contextFields,
  encoding: transactionEncodingParam,
  sigVerify: flag,
  replaceRecentBlockhash: flag,
  innerInstructions: flag,
  accounts: v.nullish(accountsParam),
});

const sendConfig = v.object({
  encoding: transactionEncodingParam,
  skipPreflight: flag,
  preflightCommitment: commitmentParam,
  minContextSlot: contextFields.minContextSlot,
});

function accountsAfter(
  { chain }: Node,
  execution: Execution,
  asked: v.InferOutput<typeof accountsParam>,
): unknown[] {
  const { addresses, encoding } = asked;
  if (encoding === 'base58' || encoding === 'binary') throw invalidParams('base58 encoding not supported');
  if (addresses.length > execution.keys.length) {
    throw invalidParams(`Too many accounts provided; max ${execution.keys.length}`);
  }
  return addresses.map((address) =>
    execution.err ? null : encodeAccount(chain, accountAfter(chain, execution, address), { encoding }),
  );
}

/** A new node reports a bad signature as a failed simulation; an old one has an error code for it. */
function refuseBadSignature({ behaviour }: Node, { err }: Execution): void {
  if (err === 'SignatureFailure' && behaviour.node === 'old') {
    throw new RpcError(-32003, 'Transaction signature verification failure');
  }
}

export const transactionMethods: Record<string, Method> = {
  simulateTransaction: method(
    v.tuple([v.string(), v.nullish(simulateConfig, {})]),
    (node, [text, config]) => {
      const wire = decodeTransaction(text, config.encoding);
      const { sigVerify, replaceRecentBlockhash } = config;
      if (sigVerify && replaceRecentBlockhash) {
        throw invalidParams('sigVerify may not be used with replaceRecentBlockhash');
      }
      return withContext(node, config, () => {
        const { chain } = node;
        const execution = unlessCacheIsFull(
          node,
          chain.run(wire, { verifySignatures: sigVerify, checkLifetime: !replaceRecentBlockhash }),
        );
        refuseBadSignature(node, execution);
        return {
          ...encodeSimulation(node, execution),
          accounts: config.accounts ? accountsAfter(node, execution, config.accounts) : null,
          innerInstructions:
            config.innerInstructions && execution.includable ? encodeInnerInstructions(execution) : null,
          replacementBlockhash: replaceRecentBlockhash ? chain.timeline.issueBlockhash() : null,
        };
      });
    },
  ),

  sendTransaction: method(v.tuple([v.string(), v.nullish(sendConfig, {})]), (node, [text, config]) => {
    const wire = decodeTransaction(text, config.encoding);
    const commitment = config.skipPreflight ? 'processed' : config.preflightCommitment;
    atCommitment(node, { commitment, minContextSlot: config.minContextSlot }, () => {
      if (config.skipPreflight) return;
      const preflight = node.chain.run(wire, AS_A_LEADER);
      if (!preflight.err) return;
      refuseBadSignature(node, preflight);
      const reason = describeTransactionError(preflight.err, preflight.logs);
      throw new RpcError(-32002, `Transaction simulation failed: ${reason}`, {
        ...encodeSimulation(node, preflight),
        accounts: null,
        innerInstructions: null,
        replacementBlockhash: null,
      });
    });
    // A transaction that no block can hold is dropped in silence, and its signature still returned.
    return node.chain.send(wire).wire.signature;
  }),

  requestAirdrop: method(
    v.tuple([addressParam, u64Param]),
    ({ chain }, [address, amount]) => airdrop(chain, address, amount).wire.signature,
  ),
};
