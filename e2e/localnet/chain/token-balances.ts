import { type Address, type EncodedAccount, getAddressDecoder } from '@solana/kit';
import { TOKEN_PROGRAM_ADDRESS } from '@solana-program/token';
import type { LiteSVM } from 'litesvm';
import { asBuffer, readAccount } from './accounts.ts';

export const TOKEN_2022_PROGRAM_ADDRESS = 'TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb' as Address;
export const TOKEN_PROGRAMS: readonly Address[] = [TOKEN_PROGRAM_ADDRESS, TOKEN_2022_PROGRAM_ADDRESS];

const TOKEN_BYTES = 165;
const MINT_BYTES = 82;
const MULTISIG_BYTES = 355;

export type TokenAmount = {
  amount: string;
  decimals: number;
  uiAmount: number | null;
  uiAmountString: string;
};
export type TokenBalance = {
  accountIndex: number;
  mint: Address;
  owner: Address;
  programId: Address;
  uiTokenAmount: TokenAmount;
};

/** With extensions, the byte after a token account's length says which kind an account is. */
function tokenData(account: EncodedAccount | null, plainLength: number, kind: number): Buffer | null {
  if (!account || account.lamports === 0n || !TOKEN_PROGRAMS.includes(account.programAddress)) return null;
  const data = asBuffer(account.data);
  return data.length === plainLength || (data.length !== MULTISIG_BYTES && data[TOKEN_BYTES] === kind)
    ? data
    : null;
}

export function readHolding(
  account: EncodedAccount | null,
): { mint: Address; owner: Address; amount: bigint } | null {
  const data = tokenData(account, TOKEN_BYTES, 2);
  if (!data || data[108] === 0) return null;
  const addressAt = (offset: number): Address =>
    getAddressDecoder().decode(data.subarray(offset, offset + 32));
  return { mint: addressAt(0), owner: addressAt(32), amount: data.readBigUInt64LE(64) };
}

export function readDecimals(mint: EncodedAccount | null): number | undefined {
  return tokenData(mint, MINT_BYTES, 1)?.[44];
}

export function tokenAmount(amount: bigint, decimals: number): TokenAmount {
  const digits = amount.toString().padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const uiAmountString = `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, '');
  return { amount: amount.toString(), decimals, uiAmount: Number(uiAmountString), uiAmountString };
}

function tokenBalances(svm: LiteSVM, accounts: EncodedAccount[]): TokenBalance[] {
  return accounts.flatMap((account, accountIndex) => {
    const holding = readHolding(account);
    if (!holding) return [];
    const { mint, owner, amount } = holding;
    const decimals = readDecimals(accounts.find(({ address }) => address === mint) ?? readAccount(svm, mint));
    if (decimals === undefined) return [];
    const uiTokenAmount = tokenAmount(amount, decimals);
    // In balance lists, and only there, a node writes zero as null.
    if (amount === 0n) uiTokenAmount.uiAmount = null;
    return [{ accountIndex, mint, owner, programId: account.programAddress, uiTokenAmount }];
  });
}

export type Balances = {
  preBalances: bigint[];
  postBalances: bigint[];
  preTokenBalances: TokenBalance[];
  postTokenBalances: TokenBalance[];
};

export function balances(svm: LiteSVM, before: EncodedAccount[], after: EncodedAccount[]): Balances {
  return {
    preBalances: before.map((account) => account.lamports),
    postBalances: after.map((account) => account.lamports),
    preTokenBalances: tokenBalances(svm, before),
    postTokenBalances: tokenBalances(svm, after),
  };
}
