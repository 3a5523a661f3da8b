import type { Address } from '@solana/kit';
import { METADATA_PROGRAM } from '../../../src/solana/well-known.ts';
import { STRANGER } from '../../localnet/fixtures.ts';
import { type Attack, attack, bytes, type Chapter, text, u32 } from './attack.ts';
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

export const METADATA: Chapter = {
  title: 'Token metadata',
  note: 'The sleeper stands in here too. `Transfer`, `Lock` and a token delegate change the token account, `Verify` and `Use` change the same bytes as a renaming, and `Print` or a new delegate record makes an account that was absent.',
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
      'Revoke',
      'Ends a delegation that you gave',
      'program metadata.delegate',
      'revoked',
      rewritten(METADATA_PROGRAM, (user) => [delegation(STRANGER, user), null]),
    ),
  ],
};
