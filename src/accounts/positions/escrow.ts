import type { Account } from '../../solana/account.ts';
import { addressAt, findAddress } from '../../solana/addresses.ts';
import { orNull } from '../../solana/layout.ts';
import type { Context } from '../kind.ts';
import { say } from '../phrase.ts';
import { pin } from '../pins.ts';
import type { Reading } from '../reading.ts';
import { isTokenAccount } from '../token/token-layout.ts';
import { decodeTokenAccount } from '../token/token-state.ts';
import { claimIn } from './claim.ts';
import { isExposed, outsidersOver } from './outsiders.ts';
import { followsStranger } from './rewrites.ts';
import { FIRST_FIELDS_BYTES, shapeOf } from './shape.ts';

/**
 * A token account that is owned by a position of the user's. Its program can pay out of it and leave the position
 * as it was, which may then be read-only.
 */
export function readEscrow(
  before: Account | undefined,
  after: Account | undefined,
  context: Context,
): Reading | null {
  if (!before || !isTokenAccount(before) || before.data.length < 64) return null;
  const record = context.accounts.get(addressAt(before.data, 32));
  const claim = record?.size && !isTokenAccount(record) && claimIn(record, context);
  if (!record || !claim || !isExposed(before.address, claim.key, context)) return null;
  const mentions = findAddress(record.data, claim.name);
  const [was, is] = [before, after].map((side) => side && orNull(() => decodeTokenAccount(side)));
  if (!was || (mentions[0] ?? 0) > FIRST_FIELDS_BYTES || shapeOf(record, mentions, context) !== 'own')
    return null;

  const { address } = before;
  const title = say`the ${{ nameOf: was.mint }} account ${{ address }} of your position in program ${{ address: record.program }}`;
  const isOpenToSleepers = outsidersOver({ address, program: record.program }, claim.key, context).length > 0;
  const owned = claim.owned && (claim.key !== null || !followsStranger(record, mentions[0] ?? 0, context));
  const stays = after && is?.owner === was.owner && is.mint === was.mint;
  return {
    title,
    position: {
      record: record.address,
      holder: claim.holder,
      owned,
      exposed: true,
      isRead: false,
      isPool: false,
    },
    worth: 80,
    holdings: isOpenToSleepers
      ? [
          {
            account: address,
            asset: was.mint,
            place: title,
            before: was.amount,
            after: stays ? is.amount : null,
            gauge: { of: 'tokenAmount', wrapped: was.reserve !== null },
            pool: null,
            elastic: true,
          },
        ]
      : [],
    guarantees:
      isOpenToSleepers && stays ? [pin(after, [0, 64], 'position.owner', say`${title} keeps its owner`)] : [],
    notices: [],
  };
}
