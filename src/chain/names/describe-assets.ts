import type { Address } from '@solana/kit';
import type { AssetInfo } from '../../guard/review.ts';
import type { Account } from '../../solana/account.ts';
import { CLOCK_SYSVAR } from '../../solana/well-known.ts';
import type { Chain } from '../chain.ts';
import { decodeClock } from '../clock.ts';
import { FaultBudget } from '../fault-budget.ts';
import type { Link } from '../link.ts';
import { readAccounts } from '../read-accounts.ts';
import { assetInfo } from './asset-info.ts';
import { coreLabel, metaplexAddressOf, metaplexLabel } from './labels.ts';
import { readMint } from './read-mint.ts';

/** A mint's authorities and multiplier change, so its account serves one request and little more. */
const MINT_LIFE_MS = 10_000;
/** Far more than every extension together, short of metadata stuffed on purpose. */
const MAX_DATA_BYTES = 8_192;
/** A review can do without names, so they get less time, and none of the preview's. */
const BUDGET_MS = 4_000;

async function refresh(link: Link, addresses: readonly Address[]): Promise<void> {
  const { assets, metaplexLabels } = link.memory;
  const unlabelled = addresses.filter((address) => !metaplexLabels.get(address));
  const metadata = new Map(
    await Promise.all(unlabelled.map(async (mint) => [mint, await metaplexAddressOf(mint)] as const)),
  );
  const { accounts } = await readAccounts(
    { ...link, budget: new FaultBudget(BUDGET_MS) },
    [CLOCK_SYSVAR, ...addresses, ...metadata.values()],
    { maxDataBytes: MAX_DATA_BYTES },
  );
  const readAt = Date.now();
  const unixTime =
    decodeClock(accounts.get(CLOCK_SYSVAR))?.unixTimestamp ?? BigInt(Math.floor(readAt / 1000));
  for (const address of addresses) {
    const account = accounts.get(address);
    // What is not an asset yet may become one with the next transaction, so that is never remembered.
    if (!account || !(readMint(account, unixTime) || coreLabel(account))) {
      assets.delete(address);
      continue;
    }
    assets.set(address, { account, readAt, unixTime });
    const metadataAddress = metadata.get(address);
    const label = metadataAddress && metaplexLabel(accounts.get(metadataAddress));
    if (label) metaplexLabels.set(address, label);
  }
}

export async function describeAssets(
  link: Link,
  addresses: readonly Address[],
): ReturnType<Chain['describeAssets']> {
  const { assets, metaplexLabels } = link.memory;
  const freshSince = Date.now() - MINT_LIFE_MS;
  const stale = [...new Set(addresses)].filter((address) => (assets.get(address)?.readAt ?? 0) < freshSince);
  // On failure, names and decimals from an earlier read are better than none.
  if (stale.length > 0) await refresh(link, stale).catch(() => undefined);

  const info: Record<string, AssetInfo> = {};
  const mints = new Map<Address, Account>();
  for (const address of addresses) {
    const state = assets.get(address);
    info[address] = assetInfo(
      link.network,
      address,
      state && { ...state, metaplex: metaplexLabels.get(address) },
    );
    if (state && state.readAt >= freshSince && !coreLabel(state.account)) mints.set(address, state.account);
  }
  return { info, mints };
}
