import { key, list, u8, u32, u64 } from './fields.ts';
import { byTag } from './layout.ts';

const TABLE = 'lookupTableAccount lookupTableAuthority';
const FUNDED = `${TABLE} payerAccount systemProgram`;

export const parseLookupTable = byTag(u32, {
  0: ['createLookupTable', FUNDED, { recentSlot: u64, bumpSeed: u8 }],
  1: ['freezeLookupTable', TABLE],
  2: ['extendLookupTable', (_, count) => (count >= 4 ? FUNDED : TABLE), { newAddresses: list(u64, key) }],
  3: ['deactivateLookupTable', TABLE],
  4: ['closeLookupTable', `${TABLE} recipient`],
});
