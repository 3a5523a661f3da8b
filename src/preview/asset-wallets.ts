import type { Address } from '@solana/kit';
import { coreOrNull, walletOfAsset } from '../accounts/metaplex/core-state.ts';
import type { Chain } from '../chain/chain.ts';
import type { Account, Accounts } from '../solana/account.ts';

/** What is in a Core asset's own wallet goes wherever the asset does, though no transfer of it lists that wallet. */
export function assetWalletsOf(writable: Iterable<Account | undefined>): Address[] {
  return [...writable].flatMap((account) =>
    account && coreOrNull(account)?.owner ? walletOfAsset(account.address) : [],
  );
}

export async function readAssetWallets(chain: Chain, writable: Accounts): Promise<Accounts> {
  const wallets = assetWalletsOf(writable.values());
  if (wallets.length === 0) return new Map();
  return (await chain.readAccounts(wallets, { maxDataBytes: 0 })).accounts;
}
