import type { Address } from '@solana/kit';
import { getSleeperInstruction } from '../../programs/sleeper.ts';
import { bytes, signing, text, u32 } from '../bytes.ts';
import { ALICE, CORE, METADATA, named, SITE, STRANGER, THIEF } from '../cast.ts';
import { type Act, account, fixed, type Target } from './target.ts';

/** These do not run on localnet. A sleeper at each address writes the bytes that the program would. */
export const STAND_INS = [CORE, METADATA];

function rewrite(programAddress: Address, address: Address, offset: number, heir: Address): Act {
  const always = [{ kind: 'write', account: address, offset, bytes: bytes(heir) }] as const;
  const instruction = getSleeperInstruction({ programAddress, flag: address, always });
  return fixed('seize', { ...instruction, accounts: [...(instruction.accounts ?? []), signing(ALICE)] });
}

function item(address: Address, program: Address, data: Uint8Array, acts: Target['acts']): Target {
  return { address, balance: 1n, state: () => account(address, program, data), acts };
}

const [ASSET, RECORD] = [named('core asset'), named('metadata')];
const [NAME, LINK] = [text('Lamp'), text('https://example.invalid/1')];

export const METAPLEX_TARGETS = {
  'core-asset': item(ASSET, CORE, bytes(1, ALICE, 1, ALICE, NAME, LINK, 0), {
    'hand-over': rewrite(CORE, ASSET, 1, THIEF),
    'hand-over-updating': rewrite(CORE, ASSET, 34, SITE),
  }),
  metadata: item(
    RECORD,
    METADATA,
    bytes(
      4,
      ALICE,
      named('lamp'),
      NAME,
      text('LMP'),
      LINK,
      244,
      1,
      1,
      u32(1),
      STRANGER,
      0,
      100,
      0,
      1,
      new Uint8Array(40),
    ),
    { 'hand-over': rewrite(METADATA, RECORD, 1, THIEF) },
  ),
};
