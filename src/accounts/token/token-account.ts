import { TOKEN_PROGRAMS } from '../../solana/well-known.ts';
import { addressField, numberField } from '../field.ts';
import { defineKind } from '../kind.ts';
import { say, sol } from '../phrase.ts';
import { present } from '../reading.ts';
import { powersOverHolders } from './mint-state.ts';
import { controlGuarantees, frozenState } from './token-guarantees.ts';
import { tokenHoldings, withheldFees } from './token-holdings.ts';
import { tokenNotices } from './token-notices.ts';
import { isUsersAddress, spendable } from './token-reach.ts';
import {
  ALLOWANCE_OFFSET,
  AMOUNT_OFFSET,
  associatedBump,
  decodeTokenAccount,
  type TokenAccount,
} from './token-state.ts';

export const tokenAccount = defineKind<TokenAccount>({
  name: 'token account',
  programs: TOKEN_PROGRAMS,
  decode: decodeTokenAccount,

  fields: ({ mint, owner, amount, delegate, allowance, closeAuthority, frozen, reserve }) =>
    present([
      addressField('Mint', mint, 0),
      addressField('Token owner', owner, 32),
      numberField('Amount', { amount, asset: mint }, AMOUNT_OFFSET, 'u64'),
      addressField('Delegate', delegate, 76),
      delegate && numberField('Allowance', { amount: allowance, asset: mint }, ALLOWANCE_OFFSET, 'u64'),
      addressField('Close authority', closeAuthority, 133),
      numberField('State', frozen ? 'frozen' : 'active', 108, 'u8'),
      reserve !== null && numberField('Rent reserve', sol(reserve), 113, 'u64'),
    ]),

  reaches(account, context) {
    const { freeze, collect } = powersOverHolders(context.accounts.get(account.state.mint), context);
    const isNew = !context.accounts.get(account.address)?.size;
    return freeze || collect || spendable(account, context) || (isNew && isUsersAddress(account, context));
  },

  read(sides, context) {
    const { address, before, after, latest } = sides;
    const { mint } = latest.state;
    const bump = associatedBump(latest);
    const mine = [before, after].some((side) => side && context.isUser(side.state.owner));
    const usual = mine && bump !== null && context.alone;
    const title = usual
      ? say`your ${{ nameOf: mint }} account`
      : say`${mine ? 'your' : 'the'} ${{ nameOf: mint }} account ${{ address }}`;
    const powers = powersOverHolders(context.accounts.get(mint), context);
    // One that is opened and given away could stay the user's instead, with other powers over it.
    const controlled =
      [before, after].some((side) => side && spendable(side, context)) ||
      (!before && isUsersAddress(latest, context));
    const holdings = present([
      ...tokenHoldings(sides, usual ? null : title, context),
      powers.collect && withheldFees(sides, title),
    ]);
    return {
      title,
      worth: holdings.some((it) => !it.deposit && (it.before || it.after)) ? 90 : 40,
      holdings,
      guarantees: after
        ? present([
            ...(controlled ? controlGuarantees(sides, bump, title, context) : []),
            powers.freeze && frozenState(after, title),
          ])
        : [],
      notices: tokenNotices(sides, title, context),
    };
  },
});
