import type { Address } from '@solana/kit';
import { getNonceDecoder, getNonceSize, NonceState, SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Account } from '../../solana/account.ts';
import { addressField, textField } from '../field.ts';
import { defineKind } from '../kind.ts';
import { say } from '../phrase.ts';
import { handover, lamportsUnder, pin, pinAuthority, pinProgram, type Range } from '../pins.ts';
import { info, present } from '../reading.ts';

type Nonce = Readonly<{ authority: Address; value: string }>;

const STATE: Range = [4, 8];
const AUTHORITY: Range = [8, 40];
const decoder = getNonceDecoder();

export function decodeNonce({ program, size, data }: Account): Nonce | null {
  if (program !== SYSTEM_PROGRAM_ADDRESS || size !== getNonceSize()) return null;
  const { state, authority, blockhash } = decoder.decode(data);
  return state === NonceState.Initialized ? { authority, value: blockhash } : null;
}

// The kind to copy when adding another. A new kind also needs a line in kinds.ts, and a row in
// e2e/guard/attacks/ for each instruction by which its program could harm the user.
export const nonce = defineKind<Nonce>({
  name: 'nonce account',
  programs: [SYSTEM_PROGRAM_ADDRESS],
  // Null for the program's other accounts. Whatever it throws becomes a refusal that names the account.
  decode: decodeNonce,

  // What the inspector lists.
  fields: ({ authority, value }) => [
    addressField('Authority', authority, AUTHORITY[0]),
    textField('Nonce', value),
  ],

  // Whether the user's signature has any power over it. If so it is guarded, changed or not.
  reaches: ({ state }, { signsFor }) => signsFor(state.authority),

  // `before` is null for an account that the preview opens, and `after` for one that it closes.
  read(sides, context) {
    const { address, before, after } = sides;
    const title = say`the nonce account ${{ address }}`;
    const role = say`the authority of ${title}`;
    return {
      title,
      // From 0 to 100: when room runs out, the lowest loses its guard first.
      worth: 60,
      // Each balance gets a floor, and a place in the worst case.
      holdings: [lamportsUnder(({ authority }) => authority, sides, title, context)],
      // What else must be as the preview left it. The nonce's value moves on with every use, so it is never pinned.
      guarantees: after
        ? [
            pinProgram(after, title),
            // Emptying it clears the state and leaves the authority's bytes. Refilled, it is anyone's to claim.
            pin(after, STATE, 'nonce.state', say`${title} stays open`),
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
