import type { Address } from '@solana/kit';
import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import type { Account } from '../../solana/account.ts';
import { emptyAccount } from '../../solana/account.ts';
import type { Context } from '../kind.ts';
import { say } from '../phrase.ts';
import { pinLength, pinProgram } from '../pins.ts';
import { danger, present, type Reading } from '../reading.ts';

/** Without its wallet's guarantees a transaction is not guarded at all. */
export const WALLET_WORTH = 100;

/** A wallet is known by its signature, not by its data: a signer, or an account derived from one with a seed. */
export function readWallet(
  address: Address,
  accountBefore: Account | undefined,
  accountAfter: Account | undefined,
  context: Context,
): Reading {
  const before = accountBefore ?? emptyAccount(address);
  const after = accountAfter ?? emptyAccount(address);
  const isOnlyWallet = context.alone && context.isUser(address);
  const title = isOnlyWallet ? say`your wallet` : say`your account ${{ address }}`;
  const reassigned = after.program !== before.program;
  // The System program refuses to move SOL out of an account that has data.
  const locked = after.size !== before.size;
  return {
    title,
    worth: WALLET_WORTH,
    holdings: [
      {
        account: address,
        asset: 'SOL',
        place: isOnlyWallet ? null : title,
        before: before.lamports,
        after: reassigned || locked ? null : after.lamports,
        gauge: { of: 'lamports', base: 0n },
        // Its program, not the user, decides what becomes of SOL in a wallet that was handed over or locked.
        pool: before.program === SYSTEM_PROGRAM_ADDRESS && before.size === 0 ? 'wallet' : null,
        elastic: true,
      },
    ],
    guarantees: [
      reassigned
        ? pinProgram(after, title)
        : { ...pinProgram(after, title), words: say`${title} is not handed to a program` },
      pinLength(
        after,
        after.size
          ? say`${title} holds ${String(after.size)} bytes of data`
          : say`${title} is not locked with data`,
      ),
    ],
    notices: present([
      reassigned &&
        danger(
          'reassigned',
          say`This hands ${title} to program ${{ address: after.program }}, which can then take all its SOL.`,
        ),
      locked &&
        !reassigned &&
        danger('reassigned', say`This puts data in ${title}. It can then no longer send SOL or pay fees.`),
    ]),
  };
}
