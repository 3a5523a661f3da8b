import type { Address } from '@solana/kit';
import { TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import { addressField, numberField } from '../field.ts';
import { defineKind } from '../kind.ts';
import { say } from '../phrase.ts';
import { lamportsHeld } from '../pins.ts';
import { multisigMembers } from './token-layout.ts';

type Multisig = Readonly<{ needed: number; members: readonly Address[] }>;

export const tokenMultisig = defineKind<Multisig>({
  name: 'token multisig',
  programs: TOKEN_PROGRAMS,

  decode(account) {
    const members = multisigMembers(account);
    return members.length > 0 ? { needed: account.data[0] ?? 0, members } : null;
  },

  fields: ({ needed, members }) => [
    numberField('Signatures needed', needed, 0, 'u8'),
    ...members.map((member, index) => addressField(`Member ${index + 1}`, member, 3 + 32 * index)),
  ],

  reaches: ({ state }, { isUser }) => state.members.some(isUser),

  // It can be neither edited nor closed. Its members can only withdraw the SOL above its rent.
  read({ address, before, after }) {
    const title = say`the token multisig ${{ address }}`;
    return {
      title,
      worth: 45,
      holdings: [lamportsHeld(address, title, before, after)],
      guarantees: [],
      notices: [],
    };
  },
});
