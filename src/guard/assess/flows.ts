import type { Address } from '@solana/kit';
import { type Asset, assetOf } from '../../accounts/phrase.ts';
import { mintOrNull } from '../../accounts/token/mint-state.ts';
import { isTokenAccount } from '../../accounts/token/token-layout.ts';
import { decodeTokenAccount } from '../../accounts/token/token-state.ts';
import { meaningOf } from '../../programs/list.ts';
import type { Account, Accounts } from '../../solana/account.ts';
import { addressAt } from '../../solana/addresses.ts';
import { orNull, u64At } from '../../solana/layout.ts';
import { addTo } from '../../solana/numbers.ts';
import { writableOf } from '../../transaction/message.ts';
import type { Scene } from './scene.ts';

/**
 * What one account gains of one asset, or, negative, loses. Wrapped SOL counts as SOL. A mint loses what it
 * mints and gains what is burnt, so that the flows of an asset always add up to zero.
 */
export type Flow = Readonly<{ account: Address; asset: Asset; amount: bigint }>;

function holdingsIn(account: Account | undefined): Flow[] {
  if (!account) return [];
  const flow = (asset: Asset, amount: bigint): Flow => ({ account: account.address, asset, amount });
  const lamports = flow('SOL', account.lamports);
  const token = isTokenAccount(account) && orNull(() => decodeTokenAccount(account));
  if (!token) return [lamports, flow(account.address, -(mintOrNull(account)?.supply ?? 0n))];
  // A transfer fee stays in the account that receives, and is no third party's doing.
  const withheld = token.withheldAt === null ? 0n : u64At(account, token.withheldAt);
  return token.reserve === null ? [lamports, flow(token.mint, token.amount + withheld)] : [lamports];
}

export function negated(flows: readonly Flow[]): Flow[] {
  return flows.map((flow) => ({ ...flow, amount: -flow.amount }));
}

/** One flow for each account and asset, and none of zero. */
export function netted(flows: readonly Flow[]): Flow[] {
  const totals = new Map<string, bigint>();
  const keyOf = ({ account, asset }: Flow): string => `${account}:${asset}`;
  for (const flow of flows) addTo(totals, keyOf(flow), flow.amount);
  return [...new Map(flows.map((flow) => [keyOf(flow), flow])).entries()].flatMap(([key, flow]) => {
    const amount = totals.get(key);
    return amount ? { ...flow, amount } : [];
  });
}

/** Over the whole transaction, by the balances. */
export function outcomeOf({ message, before }: Scene, after: Accounts): Flow[] {
  const holdings = (side: Accounts): Flow[] => writableOf(message).flatMap((it) => holdingsIn(side.get(it)));
  return netted([...holdings(after), ...negated(holdings(before))]);
}

/** For each top-level instruction, the transfers that it and its inner calls make. A program can also move its own lamports unseen. */
export function transfersOf({ message, before, simulation }: Scene, after: Accounts): Flow[][] {
  const mintAt = (address: Address | undefined): Address | undefined => {
    const account = address && (after.get(address) ?? before.get(address));
    return account && isTokenAccount(account) ? addressAt(account.data, 0) : undefined;
  };
  return message.instructions.map((instruction, index) =>
    [instruction, ...simulation.innerInstructions.filter(({ outer }) => outer === index)]
      .flatMap((call) => meaningOf(call).moves ?? [])
      .flatMap(({ of, from, to, amount }): Flow[] => {
        const mint = mintAt(from) ?? mintAt(to);
        const asset = of === 'lamports' ? 'SOL' : mint && assetOf(mint);
        const [source, destination] = [from ?? mint, to ?? mint];
        if (!asset || !source || !destination) return [];
        return [
          { account: source, asset, amount: -amount },
          { account: destination, asset, amount },
        ];
      }),
  );
}
