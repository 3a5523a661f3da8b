import type { Address } from '@solana/kit';
import { orNull } from '../../solana/layout.ts';
import { METADATA_PROGRAM } from '../../solana/well-known.ts';
import { textField } from '../field.ts';
import { type Context, defineKind } from '../kind.ts';
import { say, someone } from '../phrase.ts';
import { pin } from '../pins.ts';
import { info, present, warning } from '../reading.ts';
import { decodeTokenAccount, type TokenAccount } from '../token/token-state.ts';
import {
  decodeTokenRecord,
  isRecordOf,
  powerInWords,
  STATE,
  type TokenRecord,
} from './token-record-state.ts';

/** The record's token account, before the preview or after it, if it is the user's. */
function usersTokenOf({ address }: Readonly<{ address: Address }>, context: Context): TokenAccount | null {
  for (const account of [...context.accounts.values(), ...context.after.values()]) {
    const token = orNull(() => decodeTokenAccount(account));
    if (token && [token.owner, token.delegate].some(context.signsFor) && isRecordOf(address, account))
      return token;
  }
  return null;
}

export const tokenRecord = defineKind<TokenRecord>({
  name: 'pNFT token record',
  programs: [METADATA_PROGRAM],
  decode: decodeTokenRecord,

  fields: (record) =>
    present([
      textField('State', record.status),
      textField('Delegate', someone(record.delegate)),
      record.role && textField('The delegate may', powerInWords(record, say`the NFT`)),
    ]),

  reaches: (record, context) => usersTokenOf(record, context) !== null,

  read({ before, after, latest }, context) {
    const mint = usersTokenOf(latest, context)?.mint;
    const nft = mint ? say`${{ nameOf: mint }}` : say`the NFT`;
    const [was, is] = [before?.state, after?.state];
    const delegate = someone(is?.delegate ?? null);
    return {
      title: say`the delegation of ${nft}`,
      worth: 85,
      holdings: [],
      // The token account's own guard holds who the delegate is. Without one, the record can say nothing else.
      guarantees: after?.state.delegate
        ? [
            pin(after, STATE, 'record.state', say`${nft} is ${after.state.status}`),
            pin(
              after,
              after.state.terms,
              'record.role',
              say`${delegate} may only ${powerInWords(after.state, nft)}`,
            ),
          ]
        : [],
      notices: present([
        is?.status === 'locked' &&
          was?.status !== 'locked' &&
          warning('frozen', say`This locks ${nft}. Only ${delegate} can unlock it.`),
        was?.status === 'locked' && is?.status === 'unlocked' && info('thawed', say`This unlocks ${nft}.`),
      ]),
    };
  },
});
