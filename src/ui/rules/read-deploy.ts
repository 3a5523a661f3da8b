import { deploySlotOf, programDataOf } from '../../accounts/native/program-data.ts';
import type { Chain } from '../../chain/chain.ts';
import type { Account } from '../../solana/account.ts';

/** The loader's header, in a program's account or in its data: all but the code. */
export const PROGRAM_BYTES = 45;

export type Deploy = Readonly<{ account: Account; slot: bigint }>;

/** A program's data account. Null for any other account, and for a program that was closed. */
export async function readDeploy(chain: Chain, program: Account): Promise<Deploy | null> {
  const address = programDataOf(program);
  if (!address) return null;
  const account = (await chain.readAccounts([address], { maxDataBytes: PROGRAM_BYTES })).accounts.get(
    address,
  );
  const slot = account ? deploySlotOf(account) : null;
  return account && slot !== null ? { account, slot } : null;
}
