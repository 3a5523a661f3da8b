import type { Address } from '@solana/kit';
import type { Rule } from '../../src/guard/rules/rule.ts';
import { createMint, createTokenAccount, fundedSigner, randomAddress, SOL } from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';

/** A user with 100 tokens of six decimals, and a merchant who has an account for them. */
export async function openShop(localnet: Localnet, program?: Address) {
  const [user, mint] = await Promise.all([
    fundedSigner(localnet, 10n * SOL),
    createMint(localnet, { program }),
  ]);
  const merchant = randomAddress();
  await createTokenAccount(localnet, { mint, owner: user.address, amount: 100_000_000n });
  const till = await createTokenAccount(localnet, { mint, owner: merchant });
  return { user, mint, merchant, till };
}

export function keepsOneSol(account: Address): Rule {
  const comparison = { field: 'lamports', operator: '>=', value: `${SOL}` } as const;
  return {
    id: 'reserve',
    name: 'Keep 1 SOL',
    site: null,
    network: 'localnet',
    condition: { kind: 'info', account, comparison },
  };
}
