import { decompileTransactionConfig, getBase58Decoder } from '@solana/kit';
import * as v from 'valibot';
import { asBuffer } from '../chain/accounts.ts';
import type { LandedTransaction } from '../chain/chain.ts';
import { lookupsOf, type WireInstruction, type WireTransaction } from '../chain/wire.ts';
import { encodeReturnData } from './encode-execution.ts';
import {
  addressParam,
  atCommitment,
  type ContextConfig,
  contextFields,
  countParam,
  invalidParams,
  type Method,
  method,
  type Node,
  RpcError,
  signatureParam,
  withContext,
} from './method.ts';

const MAX_STATUSES = 256;
const MAX_SIGNATURES = 1_000;

const transactionConfig = v.object({
  ...contextFields,
  encoding: v.nullish(v.picklist(['json', 'base64', 'base58']), 'json'),
  maxSupportedTransactionVersion: v.nullish(countParam),
});

const signaturesConfig = v.object({
  ...contextFields,
  limit: v.nullish(countParam, MAX_SIGNATURES),
  before: v.nullish(signatureParam),
  until: v.nullish(signatureParam),
});

export function confirmationStatus({ chain, behaviour }: Node, slot: bigint): 'confirmed' | 'finalized' {
  return chain.timeline.slot - slot >= behaviour.finalizedLagSlots ? 'finalized' : 'confirmed';
}

function status({ err }: LandedTransaction): object {
  return { err, status: err ? { Err: err } : { Ok: null } };
}

function requireConfirmed({ commitment }: ContextConfig): void {
  if (commitment === 'processed') throw invalidParams('Method does not support commitment below `confirmed`');
}

function encodeInstruction({ programIndex, accounts, data }: WireInstruction, stackHeight: number): object {
  return { accounts, data: getBase58Decoder().decode(data), programIdIndex: programIndex, stackHeight };
}

function encodeAsJson({ message, instructions, signatures }: WireTransaction): object {
  const addressTableLookups = lookupsOf(message).map(({ lookupTableAddress, ...indexes }) => ({
    accountKey: lookupTableAddress,
    ...indexes,
  }));
  const config =
    message.version === 1 && decompileTransactionConfig(message.configMask, message.configValues);
  return {
    message: {
      accountKeys: message.staticAccounts,
      addressTableLookups: message.version === 0 ? addressTableLookups : undefined,
      header: {
        numReadonlySignedAccounts: message.header.numReadonlySignerAccounts,
        numReadonlyUnsignedAccounts: message.header.numReadonlyNonSignerAccounts,
        numRequiredSignatures: message.header.numSignerAccounts,
      },
      instructions: instructions.map((instruction) => encodeInstruction(instruction, 1)),
      recentBlockhash: message.lifetimeToken,
      transactionConfig: config
        ? {
            computeUnitLimit: config.computeUnitLimit ?? null,
            heapSize: config.heapSize ?? null,
            loadedAccountsDataSizeLimit: config.loadedAccountsDataSizeLimit ?? null,
            priorityFee: config.priorityFeeLamports ?? null,
          }
        : undefined,
    },
    signatures,
  };
}

function encodeLanded(landed: LandedTransaction, config: v.InferOutput<typeof transactionConfig>): object {
  const { wire } = landed;
  const { version } = wire.message;
  const { encoding, maxSupportedTransactionVersion: maxVersion } = config;
  if (version !== 'legacy' && version > (maxVersion ?? -1)) {
    throw new RpcError(
      -32015,
      `Transaction version (${version}) is not supported by the requesting client. Please try the request ` +
        `again with the following configuration parameter: "maxSupportedTransactionVersion": ${version}`,
    );
  }
  const text =
    encoding === 'base58' ? getBase58Decoder().decode(wire.bytes) : asBuffer(wire.bytes).toString('base64');
  return {
    blockTime: landed.blockTime,
    meta: {
      ...status(landed),
      ...landed.balances,
      computeUnitsConsumed: landed.unitsConsumed,
      fee: landed.fee,
      innerInstructions: landed.innerInstructions.map(({ index, instructions }) => ({
        index,
        instructions: instructions.map((each) => encodeInstruction(each, each.stackHeight)),
      })),
      loadedAddresses: landed.loaded,
      logMessages: landed.logs,
      returnData: encodeReturnData(landed) ?? undefined,
      rewards: [],
    },
    slot: landed.slot,
    transaction: encoding === 'json' ? encodeAsJson(wire) : [text, encoding],
    version: typeof maxVersion === 'number' ? version : undefined,
  };
}

export const historyMethods: Record<string, Method> = {
  getSignatureStatuses: method(v.tuple([v.array(signatureParam)]), (node, [signatures]) => {
    if (signatures.length > MAX_STATUSES)
      throw invalidParams(`Too many inputs provided; max ${MAX_STATUSES}`);
    return withContext(node, { commitment: 'processed' }, () =>
      signatures.map((signature) => {
        const landed = node.chain.landed(signature);
        if (!landed) return null;
        const level = confirmationStatus(node, landed.slot);
        const confirmations = level === 'finalized' ? null : node.chain.timeline.slot - landed.slot;
        return { ...status(landed), confirmationStatus: level, confirmations, slot: landed.slot };
      }),
    );
  }),

  getSignaturesForAddress: method(
    v.tuple([addressParam, v.nullish(signaturesConfig, {})]),
    (node, [address, config]) => {
      requireConfirmed(config);
      const { limit, before, until } = config;
      if (limit < 1 || limit > MAX_SIGNATURES) throw invalidParams(`Invalid limit; max ${MAX_SIGNATURES}`);
      const all = [...node.chain.transactions.values()].toReversed();
      const position = (signature: unknown): number =>
        all.findIndex(({ wire }) => wire.signature === signature);
      if (before && position(before) < 0) return [];
      const newestSlot = atCommitment(node, config, () => node.chain.timeline.slot);
      return all
        .slice(position(before) + 1, position(until) < 0 ? undefined : position(until))
        .filter(({ keys, slot }) => slot <= newestSlot && keys.some((key) => key.address === address))
        .slice(0, limit)
        .map(({ blockTime, err, slot, wire }) => ({
          blockTime,
          confirmationStatus: confirmationStatus(node, slot),
          err,
          memo: null,
          signature: wire.signature,
          slot,
        }));
    },
  ),

  getTransaction: method(
    v.tuple([signatureParam, v.nullish(transactionConfig, {})]),
    (node, [signature, config]) => {
      requireConfirmed(config);
      const landed = atCommitment(node, config, () => node.chain.landed(signature));
      return landed && encodeLanded(landed, config);
    },
  ),
};
