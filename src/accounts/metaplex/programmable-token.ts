import type { Account } from '../../solana/account.ts';
import type { AccountKind, Context } from '../kind.ts';
import { say } from '../phrase.ts';
import { danger, present, type Reading } from '../reading.ts';
import { tokenAccount } from '../token/token-account.ts';
import { decodeTokenAccount } from '../token/token-state.ts';
import { powerInWords, recordOf } from './token-record-state.ts';

function withRole(reading: Reading, account: Account, context: Context): Reading {
  const token = decodeTokenAccount(account);
  // Only while the account is frozen must its delegate go through Token Metadata.
  if (!token?.frozen || !token.delegate) return reading;
  const { owner, delegate, mint, amount } = token;
  const record = recordOf(account, context.after);
  if (record?.delegate !== delegate || !context.signsFor(owner) || context.isUser(delegate)) return reading;

  const earlier = recordOf(account, context.accounts);
  const others = reading.notices.filter(({ code }) => code !== 'approval');
  const fresh =
    others.length < reading.notices.length ||
    earlier?.role !== record.role ||
    earlier.destination !== record.destination;
  const granted = fresh && record.role?.takes !== false ? amount : 0n;
  const power = powerInWords(record, say`${{ nameOf: mint }}`);
  return {
    ...reading,
    holdings: reading.holdings.map((it) => (it.asset === mint ? { ...it, granted } : it)),
    notices: present([
      fresh &&
        danger(
          'approval',
          say`This lets ${{ address: delegate }} ${power}, at any time, without asking again.`,
        ),
      ...others,
    ]),
  };
}

/** Any token account. Where it holds a pNFT, what its delegate can do is in the token record, not in the approval. */
export const tokenAccountWithRole: AccountKind = {
  ...tokenAccount,
  read(before, after, context) {
    const reading = tokenAccount.read(before, after, context);
    return reading && reading !== 'out-of-reach' && after ? withRole(reading, after, context) : reading;
  },
};
