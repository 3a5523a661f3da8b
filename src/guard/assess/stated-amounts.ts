import type { Address } from '@solana/kit';
import { meaningOf } from '../../programs/list.ts';
import type { Accounts } from '../../solana/account.ts';
import { addTo } from '../../solana/numbers.ts';
import type { Scene } from './scene.ts';

/** What top-level System and Token instructions move, by account. No price can change these amounts. */
export type StatedAmounts = Readonly<{
  lamports: ReadonlyMap<Address, bigint>;
  tokens: ReadonlyMap<Address, bigint>;
  /** For each token account that is closed: who gets its lamports. */
  closedInto: ReadonlyMap<Address, Address>;
}>;

export function statedAmounts({ message, before, rent }: Scene, after: Accounts): StatedAmounts {
  const totals = { lamports: new Map<Address, bigint>(), tokens: new Map<Address, bigint>() };
  const closedInto = new Map<Address, Address>();
  for (const { moves = [], opens, closes } of message.instructions.map(meaningOf)) {
    for (const { of, from, to, amount } of moves) {
      if (from) addTo(totals[of], from, -amount);
      if (to) addTo(totals[of], to, amount);
    }
    const opened = opens && !before.has(opens.account) && after.get(opens.account);
    if (opened) addTo(totals.lamports, opens.payer, -rent(opened.size));
    if (closes && !closedInto.has(closes.account)) {
      closedInto.set(closes.account, closes.into);
      addTo(totals.lamports, closes.into, before.get(closes.account)?.lamports ?? 0n);
    }
  }
  return { ...totals, closedInto };
}
