import type { Account } from '../../solana/account.ts';
import type { Context } from '../kind.ts';
import { mintOrNull, powersOverHolders } from './mint-state.ts';
import { isTokenAccount } from './token-layout.ts';
import { associatedBump, bumpFor, type Side } from './token-state.ts';

/** Whether it lies where wallets send the user this token, whoever owns it now. */
export function isUsersAddress({ address, program, state }: Side, { signer }: Context): boolean {
  return bumpFor(address, signer, state.mint, program) !== null;
}

/**
 * Tokens sent to one of the user's associated accounts as if it were a wallet. The user's signature recovers them.
 * That outer account need not exist: a thief can open it, use it and close it again.
 */
function isNested(account: Side, { signer, accounts }: Context): boolean {
  const { program, state } = account;
  const outer = accounts.get(state.owner);
  if (outer?.size && outer.program !== program) return false;
  const isOuters = (mint: Account): boolean =>
    mint.program === program &&
    !isTokenAccount(mint) &&
    bumpFor(state.owner, signer, mint.address, program) !== null &&
    mintOrNull(mint) !== null;
  return [...accounts.values()].some(isOuters) && associatedBump(account) !== null;
}

/** Whether the signature can move the balance, or close the account with it. */
export function spendable(account: Side, context: Context): boolean {
  const { owner, delegate, closeAuthority, mint } = account.state;
  return (
    [owner, delegate, closeAuthority].some(context.signsFor) ||
    powersOverHolders(context.accounts.get(mint), context).take ||
    isNested(account, context)
  );
}
