import { createHash } from 'node:crypto';
import { type Address, address, type EncodedAccount, getBase58Encoder } from '@solana/kit';
import * as v from 'valibot';
import { resolveKeys } from '../chain/account-keys.ts';
import { emptyAccount } from '../chain/accounts.ts';
import { AS_A_LEADER, MAX_ACCOUNT_LOCKS } from '../chain/chain.ts';
import type { Execution } from '../chain/execution.ts';
import { describeTransactionError } from '../chain/transaction-error.ts';
import { hasValidSignatures, type WireTransaction } from '../chain/wire.ts';
import { decodeTransaction, transactionEncodingParam } from './decode-transaction.ts';
import { encodeAccount } from './encode-account.ts';
import { accountAfter, encodeSimulation, unlessCacheIsFull } from './encode-execution.ts';
import { confirmationStatus } from './history-methods.ts';
import { invalidParams, type Method, method, withContext } from './method.ts';
import { accountsParam } from './transaction-methods.ts';

/** Mainnet's. */
export const TIP_ACCOUNTS: readonly Address[] = [
  '96gYZGLnJYVFmbjzopPSU6QiEV5fGqZNyN9nmNhvrZU5',
  'HFqU5x63VTqvQss8hp11i4wVV8bD44PvwucfZ2bU7gRe',
  'Cw8CFyM9FkoMi7K7Crf6HNQqf4uEMzpKw6QNghXLvLkY',
  'ADaUMid9yfUytqMBgopwjb2DTLSokTSzL1zt6iGPaS49',
  'DfXygSm4jCyNCybVYYK6DwvWqjKee8pbDmJGcLWNDXjh',
  'ADuUkR4vqLUMWXxW9gh6D6L8pMSawimctcNZ5pGwDcEt',
  'DttWaMuVvTiduZRnguLF7jNxTgiMBZ1hyAumKUiL2KRL',
  '3AVi9Tg9Uo68tJfuvoKvqKNWKkC5wPdSSdeBnizKZ6jT',
].map((text) => address(text));

const MIN_TIP_LAMPORTS = 1_000n;
const MAX_SENT = 5;
const MAX_SIMULATED = 20;
const MAX_STATUSES = 5;
const MAX_LOG_BYTES = 1_000;

const bundleIds = v.tuple([v.pipe(v.array(v.string()), v.maxLength(MAX_STATUSES))]);
const accountsPerTransaction = v.array(v.nullable(accountsParam));
const simulateConfig = v.object({
  preExecutionAccountsConfigs: accountsPerTransaction,
  postExecutionAccountsConfigs: accountsPerTransaction,
  transactionEncoding: v.nullish(v.string(), 'base64'),
  skipSigVerify: v.optional(v.boolean(), false),
  replaceRecentBlockhash: v.optional(v.boolean(), false),
});

function hasDuplicates(wires: WireTransaction[]): boolean {
  return new Set(wires.map((wire) => wire.messageHash)).size < wires.length;
}

function tipPaid(executions: Execution[]): bigint {
  const held = (accounts: EncodedAccount[]): bigint =>
    accounts.reduce((sum, each) => (TIP_ACCOUNTS.includes(each.address) ? sum + each.lamports : sum), 0n);
  return executions.reduce((sum, { before, after }) => sum + held(after) - held(before), 0n);
}

function checkSimulateConfig(config: v.InferOutput<typeof simulateConfig>, count: number): void {
  const lists = [config.preExecutionAccountsConfigs, config.postExecutionAccountsConfigs];
  if (lists.some((list) => list.length !== count)) {
    throw invalidParams(
      'pre/post_execution_accounts_configs must be equal in length to the number of transactions',
    );
  }
  if (config.transactionEncoding !== 'base64') {
    throw invalidParams('Base64 is the only supported encoding for transactions');
  }
  for (const asked of lists.flat()) {
    if ((asked?.encoding ?? 'base64') !== 'base64') {
      throw invalidParams('Base64 is the only supported encoding for accounts');
    }
    if (asked && asked.addresses.length > MAX_ACCOUNT_LOCKS) {
      throw invalidParams(`Too many accounts provided; max ${MAX_ACCOUNT_LOCKS}`);
    }
  }
  if (config.replaceRecentBlockhash && !config.skipSigVerify) {
    throw invalidParams('replace_recent_blockhash cannot be used with !skip_sig_verify');
  }
}

/** As the runtime's collector does: it says so once, and still takes any later line that is short enough. */
function cutLogs(logs: readonly string[]): string[] {
  const kept: string[] = [];
  let bytes = 0;
  for (const line of logs) {
    if (bytes + Buffer.byteLength(line) < MAX_LOG_BYTES) {
      bytes += Buffer.byteLength(line);
      kept.push(line);
    } else if (!kept.includes('Log truncated')) kept.push('Log truncated');
  }
  return kept;
}

function summarise(last: Execution | undefined): unknown {
  if (!last?.err) return 'succeeded';
  const { signature } = last.wire;
  const failure = [[...getBase58Encoder().encode(signature)], describeTransactionError(last.err, last.logs)];
  return { failed: { error: { TransactionFailure: failure }, tx_signature: signature } };
}

export const jitoMethods: Record<string, Method> = {
  getTipAccounts: () => TIP_ACCOUNTS,

  sendBundle: method(
    v.tuple([v.array(v.string()), v.nullish(v.object({ encoding: transactionEncodingParam }), {})]),
    ({ chain }, [texts, { encoding }]) => {
      if (texts.length < 1 || texts.length > MAX_SENT) {
        throw invalidParams(`bundle must contain between 1 and ${MAX_SENT} transactions`);
      }
      const wires = texts.map((text) => decodeTransaction(text, encoding));
      if (hasDuplicates(wires)) throw invalidParams('bundle contains duplicate transactions');
      if (!wires.every(hasValidSignatures)) throw invalidParams('bundle contains an invalid signature');
      const keys = wires.flatMap((wire) => resolveKeys(chain.svm, wire.message).keys);
      if (!keys.some((key) => key.writable && TIP_ACCOUNTS.includes(key.address))) {
        throw invalidParams(
          'Bundles must write lock at least one tip account to be eligible for the auction.',
        );
      }
      if (wires.some((wire) => chain.landed(wire.signature))) {
        throw invalidParams('bundle contains an already processed transaction');
      }
      const executions = chain.runInOrder(wires, AS_A_LEADER, (execution) => execution);
      const succeeded = executions.every(({ err }) => err === null);
      if (succeeded && tipPaid(executions) < MIN_TIP_LAMPORTS) {
        throw invalidParams(`Bundle must tip at least ${MIN_TIP_LAMPORTS} lamports`);
      }
      if (succeeded) chain.commit(executions);
      // An id only says that the bundle was received: a failing one gets it too.
      const signatures = wires.map((wire) => wire.signature);
      const id = createHash('sha256').update(signatures.join(',')).digest('hex');
      chain.bundles.set(id, { signatures, landedSlot: succeeded ? chain.timeline.slot : null });
      return id;
    },
  ),

  getBundleStatuses: method(bundleIds, (node, [ids]) =>
    withContext(node, { commitment: 'processed' }, () =>
      ids.map((id) => {
        const bundle = node.chain.bundles.get(id);
        if (!bundle?.landedSlot || bundle.landedSlot > node.chain.timeline.slot) return null;
        return {
          bundle_id: id,
          transactions: bundle.signatures,
          slot: bundle.landedSlot,
          confirmation_status: confirmationStatus(node, bundle.landedSlot),
          err: { Ok: null },
        };
      }),
    ),
  ),

  getInflightBundleStatuses: method(bundleIds, (node, [ids]) =>
    withContext(node, { commitment: 'processed' }, () =>
      ids.map((id) => {
        const slot = node.chain.bundles.get(id)?.landedSlot;
        if (!slot) return { bundle_id: id, status: slot === null ? 'Failed' : 'Invalid', landed_slot: null };
        return slot > node.chain.timeline.slot
          ? { bundle_id: id, status: 'Pending', landed_slot: null }
          : { bundle_id: id, status: 'Landed', landed_slot: slot };
      }),
    ),
  ),

  simulateBundle: method(
    v.tuple([v.object({ encodedTransactions: v.array(v.string()) }), v.nullish(simulateConfig)]),
    (node, [{ encodedTransactions: texts }, config]) => {
      const { chain } = node;
      if (texts.length > MAX_SIMULATED) {
        throw invalidParams(`bundle size too large, max ${MAX_SIMULATED} transactions`);
      }
      if (config) checkSimulateConfig(config, texts.length);
      const wires = texts.map((text) => decodeTransaction(text, 'base64'));
      if (hasDuplicates(wires)) throw invalidParams('duplicate transactions');
      if (!config?.skipSigVerify && !wires.every(hasValidSignatures)) {
        throw invalidParams(
          `transaction signature is invalid: ${describeTransactionError('SignatureFailure')}`,
        );
      }
      const encodeAll = (
        addresses: Address[],
        read: (address: Address) => EncodedAccount | null,
      ): unknown[] => addresses.map((each) => encodeAccount(chain, read(each) ?? emptyAccount(each), {}));
      return withContext(node, { commitment: 'confirmed' }, () => {
        const replacementBlockhash = config?.replaceRecentBlockhash ? chain.timeline.issueBlockhash() : null;
        const options = { verifySignatures: false, checkLifetime: !replacementBlockhash };
        const steps = chain.runInOrder(wires, options, (ran, index) => {
          const execution = unlessCacheIsFull(node, ran);
          const pre = config?.preExecutionAccountsConfigs[index]?.addresses ?? [];
          const post = execution.err ? [] : (config?.postExecutionAccountsConfigs[index]?.addresses ?? []);
          const result = {
            ...encodeSimulation(node, execution),
            logs: execution.err ? null : cutLogs(execution.logs),
            preExecutionAccounts: encodeAll(pre, (each) => chain.account(each)),
            postExecutionAccounts: encodeAll(post, (each) => accountAfter(chain, execution, each)),
            replacementBlockhash,
          };
          return { execution, result };
        });
        const failedAt = steps.findIndex(({ execution }) => execution.err);
        if (failedAt >= 0) steps.length = failedAt + 1;
        return {
          summary: summarise(steps.at(-1)?.execution),
          transactionResults: steps.map(({ result }) => result),
        };
      });
    },
  ),
};
