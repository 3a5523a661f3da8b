import type { Address, EncodedAccount } from '@solana/kit';
import { asBuffer } from '../../localnet/chain/accounts.ts';
import { BANK_ADDRESS, POSITION } from '../../programs/bank.ts';
import { addressAt } from '../bytes.ts';
import {
  ALICE,
  BOB,
  CORE,
  LOADER,
  LOOKUP_TABLE,
  METADATA,
  MULTISIG,
  SEEDED,
  STAKE,
  SYSTEM,
  TOKEN,
  TOKEN_2022,
  VOTE,
} from '../cast.ts';
import { RECEIPT } from '../targets/positions.ts';
import { TOKEN_TARGETS } from '../targets/tokens.ts';
import type { Asset } from './shown.ts';

// What an account means to the user, read from the programs' published layouts and with none of the guard's decoders.

export type Role = keyof typeof ROLES;

/** The notices that tell of each power's loss. Only a danger will do, unless a warning is named. */
export const ROLES = {
  program: { codes: ['reassigned'] },
  size: { codes: ['reassigned'] },
  owner: { codes: ['authority'] },
  'second authority': { codes: ['authority'] },
  allowance: { codes: ['approval'] },
  lockup: { codes: ['lockup'] },
  commission: { codes: ['settings'] },
  'required memos': { codes: ['settings'], warning: true },
  supply: { codes: ['minted'], warning: true },
  freezing: { codes: ['frozen'], warning: true },
  deactivation: { codes: ['deactivated'], warning: true },
} as const;

/** Who has a power, and how much of it. One that nobody has used, granted or switched on is left out. */
export type Power = Readonly<{ holder?: Address | null; extent?: bigint }>;

export type Estate = Readonly<{
  /** Whether the user's signature has any say over it. */
  reached: boolean;
  balances: readonly (readonly [Asset, bigint])[];
  powers: Partial<Record<Role, Power>>;
  /** What the user has in another program, less what they owe it. */
  deposit?: bigint;
  /** The token by which a review may name it. */
  mint?: Address;
}>;

const WALLETS = [ALICE, BOB, SEEDED];
const RECEIVING = Object.values(TOKEN_TARGETS).flatMap(({ address, acts }) => (acts.open ? [address] : []));
const NOTHING: Estate = { reached: false, balances: [], powers: {} };
const NEVER = 2n ** 64n - 1n;
const MEMO_TRANSFER = 8;

export function isUsers(holder: Address | null | undefined): boolean {
  return holder === MULTISIG || WALLETS.some((wallet) => wallet === holder);
}

function optionAt(data: Buffer, offset: number, tagBytes: number): Address | null {
  return data[offset] ? addressAt(data, offset + tagBytes) : null;
}

function owned(holder: Address | null, balances: Estate['balances'], powers: Estate['powers'] = {}): Estate {
  const reached = isUsers(holder) || isUsers(powers['second authority']?.holder);
  return { reached, balances: isUsers(holder) ? balances : [], powers: { owner: { holder }, ...powers } };
}

function requiresMemos(data: Buffer): boolean {
  for (let at = 166; at + 4 < data.length; at += 4 + data.readUInt16LE(at + 2))
    if (data.readUInt16LE(at) === MEMO_TRANSFER) return data[at + 4] === 1;
  return false;
}

function tokenAccount(data: Buffer, lamports: bigint): Estate {
  const [mint, owner, delegate] = [addressAt(data), addressAt(data, 32), optionAt(data, 72, 4)];
  // All of a wrapped account's lamports but its rent become tokens at the next sync.
  const rent = data[109] ? data.readBigUInt64LE(113) : lamports;
  const amount = data[109] ? lamports - rent : data.readBigUInt64LE(64);
  const closer = optionAt(data, 129, 4);
  const powers = {
    ...(closer && { 'second authority': { holder: closer } }),
    ...(delegate && { allowance: { holder: delegate, extent: data.readBigUInt64LE(121) } }),
    ...(data[108] === 2 && { freezing: {} }),
    ...(requiresMemos(data) && { 'required memos': {} }),
  };
  return {
    ...owned(
      owner,
      [
        [mint, amount],
        ['SOL', rent],
      ],
      powers,
    ),
    mint,
  };
}

function stakeAccount(data: Buffer, sol: Estate['balances']): Estate {
  const lockedUntil = data.readBigUInt64LE(76);
  return owned(addressAt(data, 44), sol, {
    'second authority': { holder: addressAt(data, 12) },
    ...(lockedUntil > 0n && { lockup: { extent: lockedUntil } }),
    ...(data[0] === 2 && data.readBigUInt64LE(172) !== NEVER && { deactivation: {} }),
  });
}

/** Version 4 counts the commission in basis points, after two more addresses. */
function commissionOf(data: Buffer): number {
  return data[0] === 3 ? data.readUInt16LE(132) : data.readUInt8(68) * 100;
}

/** No site gets the NFT that stands for a position, so that position is the user's while it names the NFT. */
function position(data: Buffer): Estate {
  const holder = addressAt(data, data.readUInt32LE(POSITION.holderAt));
  if (holder !== RECEIPT.address && !isUsers(holder)) return NOTHING;
  const deposit = data.readBigUInt64LE(POSITION.deposited) - data.readBigUInt64LE(POSITION.owed);
  return { reached: true, balances: [], powers: {}, deposit };
}

export function estateOf({ address, programAddress, lamports, data: raw }: EncodedAccount): Estate {
  const data = asBuffer(raw);
  const sol = [['SOL', lamports]] as const;
  if (WALLETS.includes(address)) {
    const powers = {
      ...(programAddress !== SYSTEM && { program: {} }),
      ...(data.length > 0 && { size: {} }),
    };
    return { reached: true, balances: Object.keys(powers).length > 0 ? [] : sol, powers };
  }
  // Payments go to an associated address whoever holds it, so it is the user's even while it is not open.
  if (data.length === 0) return RECEIVING.includes(address) ? owned(ALICE, []) : NOTHING;
  switch (programAddress) {
    case TOKEN:
    case TOKEN_2022:
      if (address === MULTISIG) return owned(address, sol);
      if (data.length !== 82 && data[165] !== 1) return tokenAccount(data, lamports);
      return owned(optionAt(data, 0, 4), [], {
        'second authority': { holder: optionAt(data, 46, 4) },
        supply: { extent: data.readBigUInt64LE(36) },
      });
    case SYSTEM:
      return owned(addressAt(data, 8), sol);
    case STAKE:
      return data[0] ? stakeAccount(data, sol) : NOTHING;
    case VOTE:
      return owned(addressAt(data, 36), sol, { commission: { extent: BigInt(10_000 - commissionOf(data)) } });
    case LOOKUP_TABLE:
      return owned(optionAt(data, 21, 1), sol, data.readBigUInt64LE(4) === NEVER ? {} : { deactivation: {} });
    case LOADER:
      return data[0] ? owned(optionAt(data, data[0] === 1 ? 4 : 12, 1), sol) : NOTHING;
    case BANK_ADDRESS:
      return position(data);
    case CORE:
      return owned(addressAt(data, 1), [[address, 1n]], {
        'second authority': { holder: addressAt(data, 34) },
      });
    case METADATA:
      return { ...owned(addressAt(data, 1), []), mint: addressAt(data, 33) };
    default:
      return NOTHING;
  }
}
