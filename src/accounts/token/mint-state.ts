import { type Address, unwrapOption } from '@solana/kit';
import { getMintDecoder } from '@solana-program/token';
import type { Account } from '../../solana/account.ts';
import { orNull } from '../../solana/layout.ts';
import { oncePer } from '../../solana/remember.ts';
import { TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import type { Context } from '../kind.ts';
import { type Authority, type MintExtension, mintExtensionsOf, WITHHELD_ROLE } from './mint-extensions.ts';
import { ensureFlags, tokenLayoutOf } from './token-layout.ts';

export type Mint = Readonly<{
  address: Address;
  supply: bigint;
  decimals: number;
  /** The mint and freeze authorities, then the extensions'. */
  authorities: readonly Authority[];
  extensions: readonly MintExtension[];
}>;

export const SUPPLY = 36;
const decoder = getMintDecoder();

export const decodeMint = oncePer((account: Account): Mint | null => {
  if (tokenLayoutOf(account) !== 'mint') return null;
  ensureFlags(account, [0, 46]);
  const { supply, decimals, mintAuthority, freezeAuthority } = decoder.decode(account.data);
  const extensions = mintExtensionsOf(account);
  const authorities: Authority[] = [
    { role: 'mint authority', holder: unwrapOption(mintAuthority), field: [0, 36] },
    { role: 'freeze authority', holder: unwrapOption(freezeAuthority), field: [46, 82] },
    ...extensions.flatMap((extension) => extension.authorities),
  ];
  return { address: account.address, supply, decimals, authorities, extensions };
});

/** Null for anything but a well-formed mint. */
export function mintOrNull(account: Account | undefined): Mint | null {
  return account && TOKEN_PROGRAMS.includes(account.program) ? orNull(() => decodeMint(account)) : null;
}

export function holderOf(mint: Mint | null | undefined, role: string): Address | null {
  return mint?.authorities.find((authority) => authority.role === role)?.holder ?? null;
}

/** What a mint's authorities can do to every account of that token, whoever owns it. */
export function powersOverHolders(
  account: Account | undefined,
  { signsFor }: Context,
): Record<'freeze' | 'take' | 'collect', boolean> {
  const mint = mintOrNull(account);
  return {
    freeze: signsFor(holderOf(mint, 'freeze authority')),
    take: signsFor(holderOf(mint, 'permanent delegate')),
    collect: signsFor(holderOf(mint, WITHHELD_ROLE)),
  };
}
