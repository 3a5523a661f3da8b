import { type Address, getAddressDecoder } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { AccountState, getTokenEncoder } from '@solana-program/token';
import type { Localnet } from '../../e2e/localnet/index.ts';
import { instructionOf, place, type Run, runAlone } from '../../e2e/mainnet/run-alone.ts';
import { addressBytes, deriveAddress } from '../solana/addresses.ts';
import { TOKEN_2022 } from '../solana/well-known.ts';
import type { Assertion } from './assertions.ts';

// Accounts whose every number is as long as it can be, which is what costs most to log.

export const MAX_U64 = 2n ** 64n - 1n;
export const LAMPORTS = 10n ** 19n;

export function addressOf(seed: number): Address {
  return getAddressDecoder().decode(new Uint8Array(32).fill(seed));
}

export const [FULL, PROGRAM, MINT, DELEGATE, HANDED_OVER, WALLET] = [11, 12, 13, 14, 15, 16].map(
  addressOf,
) as [Address, Address, Address, Address, Address, Address];
export const FULL_DATA = new Uint8Array(300_000).fill(255);

type Associated = Readonly<{ address: Address; owner: Address; bump: number }>;

function associatedWithBump(bump: number): Associated {
  const program = 'ATokenGPvbdGVxr1b2hvZbsiqW5xWH25efTNsLJA8knL' as Address;
  for (let seed = 20; seed < 256; seed++) {
    const owner = addressOf(seed);
    const derived = deriveAddress(program, [owner, TOKEN_2022, MINT].map(addressBytes));
    if (derived.bump === bump) return { ...derived, owner };
  }
  throw new Error(`No owner here has the bump ${bump}.`);
}

/** Found at the first try, with a delegate and a close authority. */
export const TOKEN = associatedWithBump(255);
/** Found at the sixth try, with neither. */
export const PLAIN_TOKEN = associatedWithBump(250);

function placeToken(localnet: Localnet, address: Address, owner: Address, delegate: Address | null): void {
  const base = getTokenEncoder().encode({
    mint: MINT,
    owner,
    amount: MAX_U64,
    delegate,
    state: AccountState.Initialized,
    isNative: null,
    delegatedAmount: MAX_U64,
    closeAuthority: delegate,
  });
  place(localnet, { address, lamports: 10n ** 7n, program: TOKEN_2022, data: Uint8Array.from(base) });
}

export function furnish(localnet: Localnet): void {
  place(localnet, { address: FULL, lamports: LAMPORTS, program: PROGRAM, data: FULL_DATA });
  place(localnet, {
    address: WALLET,
    lamports: 10n ** 10n,
    program: SYSTEM_PROGRAM_ADDRESS,
    data: new Uint8Array(),
  });
  placeToken(localnet, TOKEN.address, TOKEN.owner, DELEGATE);
  placeToken(localnet, PLAIN_TOKEN.address, PLAIN_TOKEN.owner, null);
  placeToken(localnet, HANDED_OVER, PLAIN_TOKEN.owner, null);
}

/** Under a limit of exactly what the guard would add for them. */
export function runWithin(localnet: Localnet, assertions: readonly Assertion[], failureUnits = 0): Run {
  const units = assertions.reduce((sum, it) => sum + it.units, failureUnits);
  return runAlone(
    localnet,
    assertions.map((it) => instructionOf(it)),
    units,
  );
}
