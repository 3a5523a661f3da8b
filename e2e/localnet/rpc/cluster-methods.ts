import { getCompiledTransactionMessageDecoder, isBlockhash } from '@solana/kit';
import * as v from 'valibot';
import { feeForMessage } from '../chain/fee.ts';
import { SLOTS_PER_EPOCH } from '../chain/timeline.ts';
import type { Message } from '../chain/wire.ts';
import { NODE_VERSIONS } from './behaviour.ts';
import {
  atCommitment,
  contextConfig,
  invalidParams,
  type Method,
  method,
  RpcError,
  withContext,
} from './method.ts';

/** Agave's default distance before a node calls itself unhealthy. */
const HEALTHY_LAG_SLOTS = 128;

const onlyConfig = v.tuple([contextConfig]);
const blockhashParam = v.pipe(
  v.string(),
  v.check((text) => isBlockhash(text), 'Invalid param: WrongSize'),
);

function decodeMessage(base64: string): Message {
  try {
    return getCompiledTransactionMessageDecoder().decode(Buffer.from(base64, 'base64'));
  } catch {
    throw invalidParams('failed to deserialize solana_message::versions::VersionedMessage');
  }
}

export const clusterMethods: Record<string, Method> = {
  getGenesisHash: ({ chain }) => chain.genesisHash,

  getVersion: ({ behaviour }) => ({ 'feature-set': 0, 'solana-core': NODE_VERSIONS[behaviour.node] }),

  getHealth: ({ behaviour: { lagSlots } }) => {
    if (lagSlots <= HEALTHY_LAG_SLOTS) return 'ok';
    throw new RpcError(-32005, `Node is behind by ${lagSlots} slots`, { numSlotsBehind: lagSlots });
  },

  getSlot: method(onlyConfig, (node, [config]) => atCommitment(node, config, () => node.chain.timeline.slot)),

  getBlockHeight: method(onlyConfig, (node, [config]) =>
    atCommitment(node, config, () => node.chain.timeline.blockHeight),
  ),

  getEpochInfo: method(onlyConfig, (node, [config]) =>
    atCommitment(node, config, () => {
      const { svm, timeline, transactions } = node.chain;
      return {
        absoluteSlot: timeline.slot,
        blockHeight: timeline.blockHeight,
        epoch: svm.getClock().epoch,
        slotIndex: timeline.slot % SLOTS_PER_EPOCH,
        slotsInEpoch: SLOTS_PER_EPOCH,
        transactionCount: transactions.size,
      };
    }),
  ),

  getLatestBlockhash: method(onlyConfig, (node, [config]) =>
    withContext(node, config, () => node.chain.timeline.issueBlockhash()),
  ),

  isBlockhashValid: method(v.tuple([blockhashParam, contextConfig]), (node, [blockhash, config]) =>
    withContext(node, config, () => node.chain.timeline.isRecent(blockhash)),
  ),

  getFeeForMessage: method(v.tuple([v.string(), contextConfig]), (node, [encoded, config]) =>
    withContext(node, config, () => {
      const { svm, timeline } = node.chain;
      const message = decodeMessage(encoded);
      return timeline.isRecent(message.lifetimeToken) ? feeForMessage(svm, message) : null;
    }),
  ),
};
