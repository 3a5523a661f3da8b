import { SYSTEM_PROGRAM_ADDRESS } from '@solana-program/system';
import { isTokenAccount } from '../../accounts/token/token-layout.ts';
import { AMOUNT_OFFSET } from '../../accounts/token/token-state.ts';
import { addressAt } from '../../solana/addresses.ts';
import type { TransactionReview } from '../review.ts';
import type { Assessment } from './assessment.ts';
import { integerAt } from './evaluate.ts';

/** Other people's wallets and token accounts that gain in the preview. */
export function recipientsOf({ scene, after }: Assessment): TransactionReview['recipients'] {
  return scene.message.keys.flatMap(({ address, writable }): TransactionReview['recipients'] => {
    const [earlier, later] = [scene.before.get(address), after.get(address)];
    if (!writable || !later) return [];
    const isToken = isTokenAccount(later);
    if (!isToken && later.program !== SYSTEM_PROGRAM_ADDRESS) return [];
    const [was = 0n, is = 0n] = [earlier, later].map(
      (side) => (side && (isToken ? integerAt(side, AMOUNT_OFFSET, 'u64') : side.lamports)) ?? 0n,
    );
    if (is <= was) return [];
    const owner = isToken ? addressAt(later.data, 32) : address;
    return scene.signers.includes(owner)
      ? []
      : [{ address: owner, asset: isToken ? addressAt(later.data, 0) : 'SOL', amount: is - was }];
  });
}
