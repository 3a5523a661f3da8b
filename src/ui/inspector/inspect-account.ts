import { type Address, isOffCurveAddress } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Chain } from '../../chain/chain.ts';
import { rentExemptMinimum } from '../../chain/inspect.ts';
import type { Account } from '../../solana/account.ts';
import type { Assets } from '../format/amount.ts';
import { type Contents, readContents } from './contents.ts';
import { type Holdings, readHoldings } from './holdings.ts';
import { infoLines } from './info-lines.ts';
import type { Line } from './line-list.tsx';

export type AccountReport = Contents &
  Readonly<{
    address: Address;
    account: Account | null;
    info: readonly Line[];
    holdings: Holdings | null;
    assets: Assets;
  }>;

/** In order: fetch, check that it exists, check its owner, decode. */
export async function inspectAccount(chain: Chain, address: Address): Promise<AccountReport> {
  const { accounts } = await chain.readAccounts([address], { maxDataBytes: Number.POSITIVE_INFINITY });
  const account = accounts.get(address);
  if (!account) return inspectAbsent(chain, address);

  const isWallet = account.program === SYSTEM_PROGRAM_ADDRESS && account.size === 0;
  const [rentMinimum, contents, holdings] = await Promise.all([
    rentExemptMinimum(chain, account.size),
    isWallet ? walletContents(address) : readContents(chain, account),
    isWallet ? readHoldings(chain, address) : null,
  ]);
  const { info: assets } = await chain.describeAssets(assetsIn(contents.fields));
  return { ...contents, address, account, info: infoLines(account, rentMinimum), holdings, assets };
}

/** Tokens lie in accounts of their own, so a wallet with no SOL may still have them. */
async function inspectAbsent(chain: Chain, address: Address): Promise<AccountReport> {
  const holdings = await readHoldings(chain, address);
  const words = [
    `Nothing is stored at this address on ${chain.network.name}. It has no SOL, was closed, or is on another network.`,
  ];
  return {
    address,
    account: null,
    title: 'No such account',
    note: { tone: 'info', words },
    info: [],
    fields: [],
    holdings: holdings.tokens.length > 0 ? holdings : null,
    assets: {},
  };
}

function walletContents(address: Address): Contents {
  const words = ['No key can sign for this address. A program controls it.'];
  return { title: 'Wallet', note: isOffCurveAddress(address) ? { tone: 'info', words } : null, fields: [] };
}

function assetsIn(lines: readonly Line[]): Address[] {
  return lines
    .flatMap(({ value }) => value)
    .flatMap((part) =>
      typeof part === 'string' ? [] : 'asset' in part ? part.asset : 'nameOf' in part ? part.nameOf : [],
    )
    .filter((asset): asset is Address => asset !== 'SOL');
}
