import type { Address } from '@solana/kit';
import { getNonceDecoder, getNonceSize, NonceState, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Account } from './account.ts';
import { defineKind } from './kind.ts';
import { addressField, textField } from './layout.ts';
import { say } from './phrase.ts';
import { handover, lamportsHeld, pinAuthority, pinProgram, type Range } from './pins.ts';
import { info, present } from './reading.ts';

type Nonce = Readonly<{ authority: Address; value: string }>;

const AUTHORITY: Range = [8, 40];
const decoder = getNonceDecoder();

export function decodeNonce({ program, size, data }: Account): Nonce | null {
  if (program !== SYSTEM_PROGRAM_ADDRESS || size !== getNonceSize()) return null;
  const { state, authority, blockhash } = decoder.decode(data);
  return state === NonceState.Initialized ? { authority, value: blockhash } : null;
}

// The shortest kind, and the one to copy when adding another. A new kind also needs a line in kinds.ts.
export const nonce = defineKind<Nonce>({
  name: 'nonce account',
  programs: [SYSTEM_PROGRAM_ADDRESS],
  decode: decodeNonce,

  // What the inspector lists.
  fields: ({ authority, value }) => [
    addressField('Authority', authority, AUTHORITY[0]),
    textField('Nonce', value),
  ],

  reaches: ({ state }, { isUser }) => isUser(state.authority),

  read({ address, before, after }, context) {
    const title = say`the nonce account ${{ address }}`;
    const role = say`the authority of ${title}`;
    const mine = (side: typeof before): typeof before =>
      side && context.isUser(side.state.authority) ? side : null;
    return {
      title,
      worth: 60,
      // Each balance gets a floor, and a place in the worst case.
      holdings: [lamportsHeld(address, title, mine(before), mine(after))],
      // What else must be as the preview left it. The nonce's value moves on with every use, so it is never pinned.
      guarantees: after
        ? [
            pinProgram(after, title),
            pinAuthority(after, AUTHORITY, 'nonce.authority', role, after.state.authority),
          ]
        : [],
      // What the preview does openly, in words.
      notices: present([
        handover(role, before?.state.authority, after?.state.authority, context),
        !before && info('created', say`This opens ${title}.`),
        !after && info('closed', say`This closes ${title}.`),
      ]),
    };
  },
});
