import { coreOrNull, walletOfAsset } from '../accounts/metaplex/core-state.ts';
import type { Chain } from '../chain/chain.ts';
import type { Accounts } from '../solana/account.ts';

/** What is in a Core asset's own wallet goes wherever the asset does, though no transfer of it lists that wallet. */
export async function readAssetWallets(chain: Chain, writable: Accounts): Promise<Accounts> {
  const wallets = [...writable.values()].flatMap((account) =>
    coreOrNull(account)?.owner ? walletOfAsset(account.address) : [],
  );
  if (wallets.length === 0) return new Map();
  return (await chain.readAccounts(wallets, { maxDataBytes: 0 })).accounts;
}
