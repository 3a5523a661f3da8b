import type { KeyPairSigner } from '@solana/kit';
import { getTransferSolInstruction } from '@solana-program/system';
import { getTransferCheckedInstruction } from '@solana-program/token';
import type { Rule } from '../../src/guard/rules/rule.ts';
import {
  buildTransaction,
  createMint,
  createTokenAccount,
  putAccount,
  randomAddress,
  SOL,
} from '../localnet/fixtures.ts';
import type { Localnet } from '../localnet/index.ts';
import { getSleeperInstruction, type Script, SLEEPER_ADDRESS } from '../programs/sleeper.ts';

type Payer = Readonly<{ localnet: Localnet; user: KeyPairSigner }>;

/** Plain transfers are settled, and would leave the guard out. */
function byProgram({ localnet, user }: Payer, always: Script): Uint8Array {
  const instructions = [getSleeperInstruction({ flag: randomAddress(), always })];
  return buildTransaction(localnet, { payer: user, instructions });
}

/** Transactions that each send `tokens` tokens of their own to strangers, through an unknown program. */
export async function tokenBatch(
  { localnet, user }: Payer,
  length: number,
  tokens: number,
): Promise<() => Uint8Array[]> {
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
  return () => scripts.map((script) => byProgram({ localnet, user }, script));
}

export function paymentBatch({ localnet, user }: Payer, length: number): Uint8Array[] {
  const pay = () =>
    getTransferSolInstruction({ source: user, destination: randomAddress(), amount: SOL / 100n });
  return Array.from({ length }, () => byProgram({ localnet, user }, [pay()]));
}

/** Rules that hold, each about an account of its own. */
export function manyRules(localnet: Localnet, length: number): Rule[] {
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
