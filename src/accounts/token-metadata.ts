import type { Address } from '@solana/kit';
import { addressAt } from './addresses.ts';
import { defineKind } from './kind.ts';
import { addressField, ensure, numberField, stringAt, textField, viewOf } from './layout.ts';
import { say } from './phrase.ts';
import { handover, pin, pinAuthority, pinProgram, type Range, sameBytes } from './pins.ts';
import { danger, present, warning } from './reading.ts';

const METADATA_PROGRAM = 'metaqbxxUerdq28cj1RbAWkYQm3ybzjb6a8bt518x1s' as Address;
/** The first byte of the program's accounts. */
const KEYS = { metadata: 4, collectionAuthority: 9, delegate: 12, holderDelegate: 14 } as const;
const UPDATE_AUTHORITY: Range = [1, 33];

type Metadata = Readonly<{
  updateAuthority: Address;
  mint: Address;
  name: string;
  symbol: string;
  link: string;
  royaltyBps: number;
  royaltyAt: number;
  creators: readonly Address[];
  /** From the name to the flag that allows changes. What follows includes a collection's size, which others move. */
  details: Range;
}>;

export const tokenMetadata = defineKind<Metadata>({
  name: 'token metadata',
  programs: [METADATA_PROGRAM],

  decode(account) {
    const { data } = account;
    if (data[0] !== KEYS.metadata) return null;
    const [name, symbolAt] = stringAt(account, 65);
    const [symbol, linkAt] = stringAt(account, symbolAt);
    const [link, royaltyAt] = stringAt(account, linkAt);
    const view = viewOf(account);
    const count = view.getUint8(royaltyAt + 2) ? view.getUint32(royaltyAt + 3, true) : null;
    // Each creator is an address, a flag and a share; two more flags close the range.
    const end = royaltyAt + 3 + (count === null ? 0 : 4 + 34 * count) + 2;
    ensure(end <= data.length);
    const creators = Array.from({ length: count ?? 0 }, (_, index) =>
      addressAt(data, royaltyAt + 7 + 34 * index),
    );
    const royaltyBps = view.getUint16(royaltyAt, true);
    return {
      updateAuthority: addressAt(data, 1),
      mint: addressAt(data, 33),
      name,
      symbol,
      link,
      royaltyBps,
      royaltyAt,
      creators,
      details: [65, end],
    };
  },

  fields: ({ updateAuthority, mint, name, symbol, link, royaltyBps, royaltyAt, creators }) => [
    textField('Name', name),
    textField('Symbol', symbol),
    textField('Link', link),
    addressField('Mint', mint, 33),
    addressField('Update authority', updateAuthority, UPDATE_AUTHORITY[0]),
    numberField('Royalty', `${royaltyBps / 100}%`, royaltyAt, 'u16'),
    ...creators.map((creator, index) =>
      addressField(`Creator ${index + 1}`, creator, royaltyAt + 7 + 34 * index),
    ),
  ],

  reaches: ({ state }, { isUser }) => [state.updateAuthority, ...state.creators].some(isUser),

  read({ before, after, latest }, context) {
    const title = say`the metadata of ${{ nameOf: latest.state.mint }}`;
    const role = say`the update authority of ${title}`;
    return {
      title,
      worth: 55,
      holdings: [],
      guarantees: after
        ? present([
            pinProgram(after, title),
            pinAuthority(after, UPDATE_AUTHORITY, 'metadata.authority', role, after.state.updateAuthority),
            // The name of a newly minted item may be drawn by lot, and differ from the preview's.
            before &&
              pin(
                after,
                after.state.details,
                'metadata.details',
                say`the name, link, royalty and creators in ${title} are as previewed`,
              ),
          ])
        : [],
      notices: present([
        handover(role, before?.state.updateAuthority, after?.state.updateAuthority, context),
        before &&
          after &&
          !sameBytes(before, after, after.state.details) &&
          warning('settings', say`This changes ${title}.`),
        !after && warning('closed', say`This removes ${title}.`),
      ]),
    };
  },
});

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
        ? [
            pinProgram(after, title),
            pin(after, [0, after.data.length], 'metadata.delegate', say`${title} is as previewed`),
          ]
        : [],
      notices: present([
        after &&
          !before &&
          !isUser(holder ?? null) &&
          danger(
            'approval',
            say`This lets ${holder ? { address: holder } : 'someone else'} act for you on an NFT or collection, at any time, without asking again.`,
          ),
      ]),
    };
  },
});
