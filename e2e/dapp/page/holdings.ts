import { assertAccountsExist, fetchEncodedAccounts, getU16Decoder, getU32Decoder } from '@solana/kit';
import { getTokenDecoder } from '@solana-program/token-2022';
import { dollarsIn } from '../price-update.ts';
import { HERO } from '../world.ts';
import type { Session } from './session.ts';

export type Balance = { symbol: string; decimals: number; amount: bigint };
export type Holdings = { balances: Balance[]; price: bigint; health: number; gold: number };

export async function readHoldings({ rpc, world }: Session): Promise<Holdings> {
  const { user, dollar, pearl, feed, hero } = world;
  const [wallet, ...others] = await fetchEncodedAccounts(rpc, [user, dollar.held, pearl.held, feed, hero]);
  assertAccountsExist(others);
  const data = (index: number): Uint8Array => others[index]?.data as Uint8Array;
  return {
    balances: [
      { symbol: 'SOL', decimals: 9, amount: wallet?.exists ? wallet.lamports : 0n },
      ...[dollar, pearl].map((token, index) => ({
        ...token,
        amount: getTokenDecoder().decode(data(index)).amount,
      })),
    ],
    price: dollarsIn(data(2)),
    health: getU16Decoder().decode(data(3), HERO.health),
    gold: getU32Decoder().decode(data(3), HERO.gold),
  };
}

export function formatAmount({ amount, decimals }: Balance, signDisplay: 'auto' | 'always' = 'auto'): string {
  const exact = `${amount}E-${decimals}` as Intl.StringNumericLiteral;
  return new Intl.NumberFormat('en', { maximumFractionDigits: 6, signDisplay }).format(exact);
}

export function describeChanges(before: Holdings, after: Holdings): string {
  return after.balances
    .map((balance, index) => ({
      ...balance,
      amount: balance.amount - (before.balances[index]?.amount ?? 0n),
    }))
    .filter(({ amount }) => amount !== 0n)
    .map((change) => `${formatAmount(change, 'always')} ${change.symbol}`)
    .join(', ');
}
