import {
  AccountRole,
  type Address,
  address,
  compileTransaction,
  decompileTransactionMessageFetchingLookupTables,
  getCompiledTransactionMessageDecoder,
  type Instruction,
  isAdvanceNonceAccountInstruction,
  type Rpc,
  type SolanaRpcApi,
  type Transaction,
} from '@solana/kit';
import {
  COMPUTE_BUDGET_PROGRAM_ADDRESS,
  getSetComputeUnitLimitInstruction,
  getSetComputeUnitPriceInstruction,
} from '@solana-program/compute-budget';
import { getAssertAccountInfoInstructionDataEncoder, IntegerOperator, LogLevel } from 'lighthouse-sdk';
import type { Behaviour } from './protocol.ts';

const LIGHTHOUSE = address('L2TExMFKdjpN9kozasaurPirfHy9P8sbXoAN1qA3S95');
/** Together they cost 75,000 lamports. */
const PRIORITY_FEE = [
  getSetComputeUnitLimitInstruction({ units: 500_000 }),
  getSetComputeUnitPriceInstruction({ microLamports: 150_000 }),
];

function assertNotEmptied(account: Address): Instruction {
  return {
    programAddress: LIGHTHOUSE,
    accounts: [{ address: account, role: AccountRole.READONLY }],
    data: getAssertAccountInfoInstructionDataEncoder().encode({
      logLevel: LogLevel.Silent,
      assertion: { __kind: 'Lamports', value: 0, operator: IntegerOperator.GreaterThan },
    }),
  };
}

function withOwnAdditions(given: readonly Instruction[], account: Address, isV1: boolean): Instruction[] {
  const start = given[0] && isAdvanceNonceAccountInstruction(given[0]) ? 1 : 0;
  const hasBudget = isV1 || given.some((each) => each.programAddress === COMPUTE_BUDGET_PROGRAM_ADDRESS);
  const assertion = assertNotEmptied(account);
  return [...given.toSpliced(start, 0, ...(hasBudget ? [] : PRIORITY_FEE), assertion), assertion];
}

/** Decompiles and compiles again, as wallets do, so the accounts may come back in another order. */
export async function editTransaction(
  transaction: Transaction,
  account: Address,
  { addFeeAndAssertions, stripGuard }: Behaviour,
  rpc: Rpc<SolanaRpcApi>,
): Promise<Transaction> {
  const isSigned = Object.values(transaction.signatures).some(Boolean);
  if (isSigned || !(addFeeAndAssertions || stripGuard)) return transaction;
  const compiled = getCompiledTransactionMessageDecoder().decode(transaction.messageBytes);
  const message = await decompileTransactionMessageFetchingLookupTables(compiled, rpc);
  const kept = message.instructions.filter((each) => !stripGuard || each.programAddress !== LIGHTHOUSE);
  const instructions = addFeeAndAssertions ? withOwnAdditions(kept, account, message.version === 1) : kept;
  return compileTransaction({ ...message, instructions } as typeof message);
}
