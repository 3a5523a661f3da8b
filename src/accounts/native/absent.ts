import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { say } from '../phrase.ts';
import { pinLength, pinProgram } from '../pins.ts';
import { type Guarantee, present, type Reading } from '../reading.ts';

/** Many programs close an account by taking its lamports, and leave its data until the transaction ends. */
export function endsClosed(address: Address): Guarantee {
  const check = { kind: 'lamports', operator: '==', value: 0n } as const;
  return { account: address, kind: 'absent', words: say`${{ address }} ends up closed`, extra: true, check };
}

/**
 * Closed, or never there. It could be the user's token account by the time the transaction lands. `mayOpen` says
 * that the transaction itself could make it one.
 */
export function readAbsent(address: Address, before: Account | undefined, mayOpen: boolean): Reading {
  const title = say`the unused account ${{ address }}`;
  // Anyone can send lamports to an address that was never used, so there only the data is held.
  const unused = {
    ...pinLength({ address, size: 0 }, say`${title} holds no data`),
    kind: 'absent',
    extra: true,
  };
  return {
    title,
    worth: 10,
    holdings: [],
    guarantees: present([before?.size ? endsClosed(address) : mayOpen && unused]),
    notices: [],
  };
}

/** Listed and not used, as a pool's next range of prices is. Anyone may open it, but not as one of these programs' accounts. */
export function readShared(address: Address, tokenPrograms: readonly Address[]): Reading {
  const title = say`the unused account ${{ address }}`;
  const guarantees = tokenPrograms.map(
    (value): Guarantee => ({
      account: address,
      kind: 'absent',
      words: say`${title} does not belong to program ${{ address: value }}`,
      extra: true,
      check: { kind: 'program', operator: '!=', value },
    }),
  );
  return { title, worth: 10, holdings: [], guarantees, notices: [] };
}

/** The preview closes an account of the user's and leaves something else at its address. It must not stay to be handed over. */
export function readReplaced(after: Account): Reading {
  const title = say`the closed account ${{ address: after.address }}`;
  const words = say`${title} stays closed`;
  const guarantees = [{ ...pinProgram(after, title), words }, pinLength(after, words)];
  return { title, worth: 40, holdings: [], guarantees, notices: [] };
}
