import type { Address } from '@solana/kit';
import type { Chain } from '../../chain/chain.ts';
import type { AssetInfo } from '../../guard/review.ts';
import { TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import { InputFault } from './fault.ts';

export type Token = AssetInfo & Readonly<{ decimals: number; program: Address }>;

/** The mint that was entered in `input`. */
export async function readToken(chain: Chain, mint: Address, input: string): Promise<Token> {
  // `describeAssets` hides faults, and a node that is down must not pass for a mint that does not exist.
  const [{ accounts }, { info }] = await Promise.all([
    chain.readAccounts([mint], { maxDataBytes: 0 }),
    chain.describeAssets([mint]),
  ]);
  const program = accounts.get(mint)?.program;
  if (!program) throw new InputFault(input, `There is no account at this address on ${chain.network.name}.`);
  const token = info[mint];
  if (!TOKEN_PROGRAMS.includes(program) || token?.decimals == null) {
    throw new InputFault(
      input,
      "This is not a token's mint. The inspector shows the mint of a token account.",
    );
  }
  return { ...token, decimals: token.decimals, program };
}
