import type { Address } from '@solana/kit';
import { decodeTokenAccount, type TokenAccount } from '../../accounts/token/token-state.ts';
import type { Chain } from '../../chain/chain.ts';
import { tokenAccountsOf } from '../../chain/inspect.ts';
import type { Account } from '../../solana/account.ts';
import type { Assets } from '../format/amount.ts';
import { faultOf } from '../forms/fault.ts';

/** Airdrops leave some wallets with thousands of tokens, and each name costs a read. */
export const TOKENS_AT_A_TIME = 50;

export type Holding = TokenAccount & Readonly<{ account: Account }>;

export type Holdings = Readonly<{
  /** Those that someone else may spend first, empty ones last. */
  tokens: readonly Holding[];
  /** Why the list could not be read. Not every endpoint will list a wallet's tokens. */
  fault: string | null;
  /** The names of the tokens shown first. */
  assets: Assets;
  namesOf(tokens: readonly Holding[]): Promise<Assets>;
}>;

export function isApproved({ delegate, allowance }: Holding): boolean {
  return delegate !== null && allowance > 0n;
}

export async function readHoldings(chain: Chain, owner: Address): Promise<Holdings> {
  const namesOf = async (tokens: readonly Holding[]): Promise<Assets> =>
    (await chain.describeAssets(tokens.map(({ mint }) => mint))).info;
  const rank = (token: Holding): number => (isApproved(token) ? 0 : token.amount > 0n ? 1 : 2);
  try {
    const tokens = (await tokenAccountsOf(chain, owner))
      .flatMap((account) => {
        const token = decodeTokenAccount(account);
        return token?.owner === owner ? { ...token, account } : [];
      })
      .sort((a, b) => rank(a) - rank(b));
    const first = tokens.filter((token, index) => index < TOKENS_AT_A_TIME || isApproved(token));
    return { tokens, fault: null, assets: await namesOf(first), namesOf };
  } catch (error) {
    return { tokens: [], fault: faultOf(error).words, assets: {}, namesOf };
  }
}
