import type { Address } from '@solana/kit';
import { deriveAddress } from '../../../src/solana/addresses.ts';
import { METADATA_PROGRAM } from '../../../src/solana/well-known.ts';
import {
  createMint,
  createTokenAccount,
  patchAccount,
  putAccount,
  STRANGER,
} from '../../localnet/fixtures.ts';
import { loadSleeper } from '../../localnet/index.ts';
import type { Script, Step } from '../../programs/sleeper.ts';
import { type Attack, attack, bytes, type Chapter, text, u32, u64 } from './attack.ts';
import { rewritten } from './rewritten.ts';

const MINT = 'Mint111111111111111111111111111111111111111' as Address;

type Fields = Readonly<{
  authority?: Address;
  name?: string;
  creator?: Address;
  verified?: boolean;
  mutable?: boolean;
}>;

/** As the program's published interface lays it out, with none of the optional fields at the end. */
function metadataData({
  authority = STRANGER,
  name = 'Lamp',
  creator = STRANGER,
  verified = false,
  mutable = true,
}: Fields): Uint8Array {
  const creators = bytes(1, u32(1), creator, Number(verified), 100);
  const texts = [name, 'LMP', 'https://example.invalid/1'].map(text);
  return bytes(4, authority, MINT, ...texts, 244, 1, creators, 0, Number(mutable), new Uint8Array(40));
}

function edited(
  sides: (user: Address, thief: Address) => readonly [before: Fields, change: Fields],
): Attack['plan'] {
  return rewritten(METADATA_PROGRAM, (user, thief) => {
    const [before, change] = sides(user, thief);
    return [metadataData(before), metadataData({ ...before, ...change })];
  });
}

const delegation = (delegate: Address, grantor: Address): Uint8Array =>
  bytes(12, 255, MINT, delegate, grantor);

/** The record of a pNFT that the user has delegated to the thief. `role` is a `TokenDelegateRole`. */
export function recordData(delegate: Address, role: number, state = 0): Uint8Array {
  return bytes(11, 255, state, 0, 1, delegate, 1, role, new Uint8Array(41));
}

export function recordAddress(mint: Address, token: Address): Address {
  const [program, ofMint, ofToken] = [METADATA_PROGRAM, mint, token].map((it) => bytes(it));
  const seeds = [Buffer.from('metadata'), program, ofMint, Buffer.from('token_record'), ofToken];
  return deriveAddress(METADATA_PROGRAM, seeds as Uint8Array[]).address;
}

const [TRANSFER, STAKING] = [1, 3];

/** The sleeper writes one byte of the record of a staked pNFT, whose token account it leaves alone. */
function staked(offset: number, value: number): Attack['plan'] {
  return async ({ localnet, user, thief }) => {
    loadSleeper(localnet.svm, METADATA_PROGRAM);
    const mint = await createMint(localnet, { decimals: 0 });
    const token = await createTokenAccount(localnet, { mint, owner: user.address, amount: 1n });
    // The delegate, the frozen state, and the allowance.
    patchAccount(localnet, token, 72, bytes(u32(1), thief.address, 2));
    patchAccount(localnet, token, 121, u64(1));
    const address = recordAddress(mint.address, token);
    putAccount(localnet, { address, owner: METADATA_PROGRAM, data: recordData(thief.address, STAKING) });
    // A step that never runs, to list the token account as the real instruction does.
    const lists: Step = { kind: 'resize', account: token, length: 0 };
    const theft: Script = [
      { kind: 'if', gauge: { account: token, at: 'lamports' }, is: 'below', bound: 0n, steps: [lists] },
      { kind: 'write', account: address, offset, bytes: bytes(value) },
    ];
    return { target: address, theft, standsAt: METADATA_PROGRAM };
  };
}

export const METADATA: Chapter = {
  title: 'Token metadata',
  note: 'The sleeper stands in here too. `Transfer` and a new token delegate change the token account, `Verify` and `Use` change the same bytes as a renaming, and `Print` or a new delegate record makes an account that was absent.',
  attacks: [
    attack(
      'Update',
      'Becomes the update authority',
      'metadata.authority',
      'authority',
      edited((user, thief) => [{ authority: user }, { authority: thief }]),
    ),
    attack(
      'UpdateMetadataAccountV2',
      'Renames it',
      'metadata.details',
      'settings',
      edited((user) => [{ authority: user }, { name: 'Junk' }]),
    ),
    attack(
      'UpdateMetadataAccountV2',
      'Redirects the royalty',
      'metadata.details',
      'settings',
      edited((user, thief) => [{ authority: user, creator: user }, { creator: thief }]),
    ),
    attack(
      'UpdateMetadataAccountV2',
      'Makes it unchangeable',
      'metadata.details',
      'settings',
      edited((user) => [{ authority: user }, { mutable: false }]),
    ),
    attack(
      'SignMetadata',
      'Has you vouch for a fake',
      'metadata.details',
      'settings',
      edited((user) => [{ creator: user }, { verified: true }]),
    ),
    attack(
      'Burn',
      'Removes it',
      'program metadata.authority metadata.details',
      'closed',
      rewritten(METADATA_PROGRAM, (authority) => [metadataData({ authority }), null]),
    ),
    attack(
      'Revoke Delegate',
      "Turns a pNFT's staking delegate into one who can take it",
      'record.role',
      'approval',
      staked(38, TRANSFER),
    ),
    attack('Lock', 'Locks a pNFT', 'record.state', 'frozen', staked(2, 1)),
    attack(
      'Revoke',
      'Ends a delegation that you gave',
      'program metadata.delegate',
      'revoked',
      rewritten(METADATA_PROGRAM, (user) => [delegation(STRANGER, user), null]),
    ),
  ],
};
