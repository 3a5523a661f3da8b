import { getTransferCheckedInstruction } from '@solana-program/token';
import type { Rule } from '../../src/guard/rules/rule.ts';
import { createMint, createTokenAccount, putAccount, randomAddress } from '../localnet/fixtures.ts';
import { SLEEPER_ADDRESS } from '../programs/sleeper.ts';
import type { Market } from './market.ts';

/** Transactions that each send `tokens` tokens of their own to strangers, through an unknown program. */
export async function tokenBatch(
  market: Market,
  length: number,
  tokens: number,
): Promise<() => Uint8Array[]> {
  const { localnet, user } = market;
  const transfer = async () => {
    const mint = await createMint(localnet);
    return getTransferCheckedInstruction({
      source: await createTokenAccount(localnet, { mint, owner: user.address, amount: 100n }),
      destination: await createTokenAccount(localnet, { mint, owner: randomAddress() }),
      mint: mint.address,
      decimals: mint.decimals,
      authority: user,
      amount: 1n,
    });
  };
  const several = <Item>(length: number, make: () => Promise<Item>): Promise<Item[]> =>
    Promise.all(Array.from({ length }, make));
  const scripts = await several(length, () => several(tokens, transfer));
  return () => scripts.map((script) => market.wire([market.sleeper(script)]));
}

/** Rules that hold, each about an account of its own. */
export function manyRules({ localnet }: Market, length: number): Rule[] {
  return Array.from({ length }, (_, index) => ({
    id: `rule-${index}`,
    name: `Rule ${index + 1}`,
    site: null,
    network: 'localnet',
    condition: {
      kind: 'data',
      account: putAccount(localnet, { owner: SLEEPER_ADDRESS, data: new Uint8Array(64) }),
      offset: 8,
      comparison: { type: 'u64', operator: '<=', value: String(index) },
    },
  }));
}
