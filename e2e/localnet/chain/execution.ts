import { type Address, type EncodedAccount, getAddressDecoder, lamports } from '@solana/kit';
import { FailedTransactionMetadata, type LiteSVM, type TransactionMetadata } from 'litesvm';
import type { AccountKey, LoadedAddresses } from './account-keys.ts';
import { asBuffer, emptyAccount, readAccount } from './accounts.ts';
import { withAdvancedNonce } from './durable-nonce.ts';
import { parseTransactionError, type TransactionError } from './transaction-error.ts';
import type { WireInstruction, WireTransaction } from './wire.ts';

export type InnerInstructions = {
  index: number;
  instructions: (WireInstruction & { stackHeight: number })[];
};

/** What a transaction does, or would do, to the chain. */
export type Execution = {
  wire: WireTransaction;
  keys: AccountKey[];
  loaded: LoadedAddresses;
  err: TransactionError | null;
  /** Whether a block can hold it. A failed transaction that can is charged its fee. */
  includable: boolean;
  fee: bigint;
  logs: string[];
  unitsConsumed: bigint;
  loadedAccountsDataSize: number;
  returnData: { programId: Address; data: Buffer } | null;
  innerInstructions: InnerInstructions[];
  /** One entry per key. An absent account is an empty one. */
  before: EncodedAccount[];
  after: EncodedAccount[];
};

type Subject = Pick<Execution, 'wire' | 'keys' | 'loaded'>;

/** Failures to load, after the payer has proved able to pay: these land, with nothing run. */
const FEE_ONLY_ERRORS: unknown[] = [
  'InvalidProgramForExecution',
  'MaxLoadedAccountsDataSizeExceeded',
  'ProgramAccountNotFound',
];

function readKeys(svm: LiteSVM, keys: AccountKey[]): EncodedAccount[] {
  return keys.map(({ address }) => readAccount(svm, address) ?? emptyAccount(address));
}

export function refused(svm: LiteSVM, subject: Subject, err: TransactionError): Execution {
  const before = readKeys(svm, subject.keys);
  return {
    ...subject,
    err,
    includable: false,
    fee: 0n,
    logs: [],
    unitsConsumed: 0n,
    loadedAccountsDataSize: 0,
    returnData: null,
    innerInstructions: [],
    before,
    after: before,
  };
}

function readMetadata(
  meta: TransactionMetadata,
): Omit<Execution, keyof Subject | 'err' | 'includable' | 'before' | 'after'> {
  // The binding has no getters for these two.
  const [, fee, size] = /fee: (\d+), loaded_accounts_data_size: (\d+) \}\)$/.exec(meta.toString()) ?? [];
  if (!fee) throw new Error('LiteSVM no longer reports the fee.');
  const returned = meta.returnData();
  const data = asBuffer(returned.data());
  return {
    fee: BigInt(fee),
    loadedAccountsDataSize: Number(size),
    logs: meta.logs(),
    unitsConsumed: meta.computeUnitsConsumed(),
    returnData:
      data.length > 0 ? { programId: getAddressDecoder().decode(returned.programId()), data } : null,
    innerInstructions: meta
      .innerInstructions()
      .map((calls, index) => ({
        index,
        instructions: calls.map((call) => ({
          programIndex: call.instruction().programIdIndex(),
          accounts: [...call.instruction().accounts()],
          data: asBuffer(call.instruction().data()),
          stackHeight: call.stackHeight(),
        })),
      }))
      .filter(({ instructions }) => instructions.length > 0),
  };
}

/** Runs the transaction and leaves the chain as it was. */
export function execute(svm: LiteSVM, subject: Subject, nonce: EncodedAccount | null): Execution {
  const before = readKeys(svm, subject.keys);
  const result = svm.simulateTransaction(subject.wire.transaction);
  const metadata = readMetadata(result.meta());
  if (!(result instanceof FailedTransactionMetadata)) {
    const written = new Map(result.postAccounts().map((account) => [account.address, account]));
    const after = before.map((account) => written.get(account.address) ?? account);
    return { ...subject, ...metadata, err: null, includable: true, before, after };
  }
  const err = parseTransactionError(result.toString());
  const hasRun = metadata.logs.length > 0 || (typeof err === 'object' && 'InstructionError' in err);
  const includable = metadata.fee > 0n && (hasRun || FEE_ONLY_ERRORS.includes(err));
  const after = before.map((account, index) => {
    if (!includable) return account;
    const kept = account.address === nonce?.address ? withAdvancedNonce(svm, account) : account;
    return index === 0 ? { ...kept, lamports: lamports(kept.lamports - metadata.fee) } : kept;
  });
  return { ...subject, ...metadata, err, includable, before, after };
}
