import type { Address } from '@solana/kit';
import { addressAt } from '../../solana/addresses.ts';
import { METADATA_PROGRAM } from '../../solana/well-known.ts';
import { addressField, textField } from '../field.ts';
import { defineKind } from '../kind.ts';
import { say } from '../phrase.ts';
import { pin, pinProgram, standing } from '../pins.ts';
import { danger, info, present } from '../reading.ts';

/** The first byte of each sort of record. */
const KEYS = { collectionAuthority: 9, delegate: 12, holderDelegate: 14 } as const;

/** A record by which an update authority or a holder lends out power. The older form does not say to whom. */
type DelegateRecord = Readonly<{ grantor: Address | null; delegate: Address | null }>;

export const metadataDelegate = defineKind<DelegateRecord>({
  name: 'metadata delegate',
  programs: [METADATA_PROGRAM],

  decode({ data }) {
    if (data[0] === KEYS.collectionAuthority)
      return { grantor: data[2] ? addressAt(data, 3) : null, delegate: null };
    if (data[0] !== KEYS.delegate && data[0] !== KEYS.holderDelegate) return null;
    return { grantor: addressAt(data, 66), delegate: addressAt(data, 34) };
  },

  fields: ({ grantor, delegate }) =>
    present([
      grantor && textField('Granted by', { address: grantor }),
      delegate && addressField('Delegate', delegate, 34),
    ]),

  reaches: ({ state }, { isUser }) => isUser(state.grantor) || isUser(state.delegate),

  read({ address, before, after }, { isUser }) {
    const title = say`the metadata delegation ${{ address }}`;
    const holder = after?.state.delegate;
    return {
      title,
      worth: 45,
      holdings: [],
      guarantees: after
        ? present([
            pinProgram(after, title),
            pin(after, [0, after.data.length], 'metadata.delegate', say`${title} is as previewed`),
            before && !isUser(holder ?? null) && standing(pinProgram(before, title), title),
          ])
        : [],
      notices: present([
        after &&
          !before &&
          !isUser(holder ?? null) &&
          danger(
            'approval',
            say`This lets ${holder ? { address: holder } : 'someone else'} act for you on an NFT or collection, at any time, without asking again.`,
          ),
        !after && info('revoked', say`This ends ${title}.`),
      ]),
    };
  },
});
