import type { Address } from '@solana/kit';
import { addressAt } from '../../solana/addresses.ts';
import { ensure, viewOf } from '../../solana/layout.ts';
import { LOOKUP_TABLE_PROGRAM } from '../../solana/well-known.ts';
import { addressField, numberField, textField } from '../field.ts';
import { defineKind } from '../kind.ts';
import { say } from '../phrase.ts';
import { handover, lamportsUnder, pin, pinAuthority, pinLength, pinProgram, type Range } from '../pins.ts';
import { info, present, warning } from '../reading.ts';

type LookupTable = Readonly<{ authority: Address | null; deactivationSlot: bigint | null; entries: number }>;

const DEACTIVATION: Range = [4, 12];
const AUTHORITY: Range = [21, 54];
export const HEADER_BYTES = 56;
const NEVER = 2n ** 64n - 1n;

export const lookupTable = defineKind<LookupTable>({
  name: 'lookup table',
  programs: [LOOKUP_TABLE_PROGRAM],

  decode(account) {
    const { data, size } = account;
    if (data.every((byte) => byte === 0)) return null;
    ensure(
      viewOf(account).getUint32(0, true) === 1 &&
        (data[AUTHORITY[0]] ?? 2) <= 1 &&
        size >= HEADER_BYTES &&
        (size - HEADER_BYTES) % 32 === 0,
    );
    const slot = viewOf(account).getBigUint64(DEACTIVATION[0], true);
    return {
      authority: data[AUTHORITY[0]] ? addressAt(data, AUTHORITY[0] + 1) : null,
      deactivationSlot: slot === NEVER ? null : slot,
      entries: (size - HEADER_BYTES) / 32,
    };
  },

  fields: ({ authority, deactivationSlot, entries }) => [
    addressField('Authority', authority, AUTHORITY[0] + 1),
    numberField('Deactivated in slot', deactivationSlot ?? 'not deactivated', DEACTIVATION[0], 'u64'),
    textField('Addresses', String(entries)),
  ],

  reaches: ({ state }, { signsFor }) => signsFor(state.authority),

  read(sides, context) {
    const { address, before, after } = sides;
    const title = say`the lookup table ${{ address }}`;
    const role = say`the authority of ${title}`;
    const added = (after?.state.entries ?? 0) - (before?.state.entries ?? 0);
    return {
      title,
      worth: 50,
      holdings: [lamportsUnder(({ authority }) => authority, sides, title, context)],
      guarantees: after
        ? present([
            pinProgram(after, title),
            pinLength(after, say`${title} has ${String(after.state.entries)} addresses`),
            pinAuthority(after, AUTHORITY, 'table.authority', role, after.state.authority),
            // The slot of a deactivation depends on when the transaction lands, so only its absence is pinned.
            after.state.deactivationSlot === null &&
              pin(after, DEACTIVATION, 'table.active', say`${title} is not deactivated`),
            added > 0 &&
              pin(
                after,
                [after.size - 32 * added, after.size],
                'table.entries',
                say`the addresses added to ${title} are as previewed`,
              ),
          ])
        : [],
      notices: present([
        handover(role, before?.state.authority, after?.state.authority, context),
        added > 0 && info('extended', say`This adds ${String(added)} addresses to ${title}.`),
        before?.state.deactivationSlot === null &&
          after &&
          after.state.deactivationSlot !== null &&
          warning('deactivated', say`This deactivates ${title}.`),
        !after && info('closed', say`This closes ${title}.`),
      ]),
    };
  },
});
