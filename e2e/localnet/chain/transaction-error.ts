export type InstructionError = string | { Custom: number };

/** A runtime error in the JSON form that Agave gives it. */
export type TransactionError =
  | string
  | { InstructionError: [number, InstructionError] }
  | { DuplicateInstruction: number }
  | { InsufficientFundsForRent: { account_index: number } };

/** LiteSVM hands out errors as bare enum numbers; only its debug text has their names. */
export function parseTransactionError(debugText: string): TransactionError {
  const [, name, detail = ''] = /err: (\w+)(.*?), meta: /.exec(debugText) ?? [];
  if (!name) throw new Error(`No transaction error in: ${debugText}`);
  const index = Number(/\d+/.exec(detail)?.[0]);
  if (name === 'DuplicateInstruction') return { DuplicateInstruction: index };
  if (name === 'InsufficientFundsForRent') return { InsufficientFundsForRent: { account_index: index } };
  if (name !== 'InstructionError') return name;
  const [, cause = '', code] = /, (\w+)(?:\((\d+)\))?/.exec(detail) ?? [];
  return { InstructionError: [index, cause === 'Custom' ? { Custom: Number(code) } : cause] };
}

/** Clients match on these texts, so they are the node's own. */
const MESSAGES: Record<string, string> = {
  AccountLoadedTwice: 'Account loaded twice',
  AccountNotFound: 'Attempt to debit an account but found no record of a prior credit.',
  AddressLookupTableNotFound: "Transaction loads an address table account that doesn't exist",
  AlreadyProcessed: 'This transaction has already been processed',
  BlockhashNotFound: 'Blockhash not found',
  InsufficientFundsForFee: 'Insufficient funds for fee',
  InvalidAccountForFee: 'This account may not be used to pay transaction fees',
  InvalidAddressLookupTableData: 'Transaction loads an address table account with invalid data',
  InvalidAddressLookupTableIndex: 'Transaction address table lookup uses an invalid index',
  InvalidAddressLookupTableOwner: 'Transaction loads an address table account with an invalid owner',
  InvalidProgramForExecution: 'This program may not be used for executing instructions',
  MaxLoadedAccountsDataSizeExceeded: 'Transaction exceeded max loaded accounts data size cap',
  ProgramAccountNotFound: 'Attempt to load a program that does not exist',
  SanitizeFailure: 'Transaction failed to sanitize accounts offsets correctly',
  SignatureFailure: 'Transaction did not pass signature verification',
  TooManyAccountLocks: 'Transaction locked too many accounts',
};

export function describeTransactionError(error: TransactionError, logs: readonly string[] = []): string {
  if (typeof error === 'string') return MESSAGES[error] ?? error;
  if ('DuplicateInstruction' in error) {
    return `Transaction contains a duplicate instruction (${error.DuplicateInstruction}) that is not allowed`;
  }
  if ('InsufficientFundsForRent' in error) {
    const index = error.InsufficientFundsForRent.account_index;
    return `Transaction results in an account (${index}) with insufficient funds for rent`;
  }
  const [index, cause] = error.InstructionError;
  const text =
    typeof cause === 'string'
      ? (/^Program \w+ failed: (.*)/.exec(logs.at(-1) ?? '')?.[1] ?? cause)
      : `custom program error: 0x${cause.Custom.toString(16)}`;
  return `Error processing Instruction ${index}: ${text}`;
}

/** A transaction that a node turns away before it looks at any balance. */
export class InvalidTransaction extends Error {
  constructor(reason: TransactionError) {
    super(`invalid transaction: ${describeTransactionError(reason)}`);
  }
}
