import type { Address, EncodedAccount } from '@solana/kit';
import { emptyAccount } from '../chain/accounts.ts';
import type { Chain } from '../chain/chain.ts';
import type { Execution } from '../chain/execution.ts';
import { balances } from '../chain/token-balances.ts';
import type { Node } from './method.ts';
import { parseInstruction } from './parse-instruction.ts';

export function encodeReturnData({ returnData }: Pick<Execution, 'returnData'>): object | null {
  return (
    returnData && { data: [returnData.data.toString('base64'), 'base64'], programId: returnData.programId }
  );
}

export function encodeInnerInstructions({ innerInstructions, keys }: Execution): object[] {
  const addressAt = (index: number): Address => {
    const key = keys[index];
    if (!key) throw new RangeError(`An inner instruction names account ${index} of ${keys.length}.`);
    return key.address;
  };
  return innerInstructions.map(({ index, instructions }) => ({
    index,
    instructions: instructions.map((each) => ({
      ...parseInstruction(addressAt(each.programIndex), each.accounts.map(addressAt), each.data),
      stackHeight: each.stackHeight,
    })),
  }));
}

/** One of the transaction's accounts comes back even when closed, with no lamports; any other is read from the chain. */
export function accountAfter(chain: Chain, { after }: Execution, address: Address): EncodedAccount | null {
  const account = after.find((each) => each.address === address);
  if (!account) return chain.account(address);
  return account.lamports > 0n ? account : emptyAccount(address);
}

export function unlessCacheIsFull({ behaviour }: Node, execution: Execution): Execution {
  if (behaviour.fullCacheFor === 0) return execution;
  behaviour.fullCacheFor--;
  return { ...execution, err: 'ProgramCacheHitMaxLimit', logs: [], unitsConsumed: 0n, includable: false };
}

/** The fields that `simulateTransaction`, a failed preflight and `simulateBundle` share. */
export function encodeSimulation({ chain, behaviour }: Node, execution: Execution): object {
  const { err, logs, unitsConsumed, includable, before, after } = execution;
  const always = { err, logs, returnData: encodeReturnData(execution), unitsConsumed };
  if (behaviour.node === 'old') return always;
  return {
    ...always,
    fee: includable ? execution.fee : null,
    loadedAccountsDataSize: execution.loadedAccountsDataSize,
    loadedAddresses: execution.loaded,
    ...(includable
      ? balances(chain.svm, before, after)
      : { preBalances: null, postBalances: null, preTokenBalances: null, postTokenBalances: null }),
  };
}
