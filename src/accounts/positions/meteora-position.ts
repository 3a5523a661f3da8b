import type { Address } from '@solana/kit';
import type { Account } from '../../solana/account.ts';
import { addressAt, optionalAddressAt } from '../../solana/addresses.ts';
import { accountTag, hasAnchorTag } from '../../solana/anchor.ts';
import { ensure, isWhole, unsignedAt, viewOf } from '../../solana/layout.ts';
import { sum } from '../../solana/numbers.ts';
import { addressField, numberField, textField } from '../field.ts';
import { defineKind } from '../kind.ts';
import { say } from '../phrase.ts';
import { pin, pinLength, pinProgram } from '../pins.ts';
import { danger, present } from '../reading.ts';
import { liquidityNotice } from './liquidity.ts';
import { isExposed, outsidersOver } from './outsiders.ts';

export const METEORA_DLMM = 'LBUZKhRxPF3XUpBCjp4YzTKgLccjZhTSDM9YuVaPwxo' as Address;

type Position = Readonly<{
  pool: Address;
  owner: Address;
  operator: Address | null;
  /** Over all of its bins. */
  shares: bigint;
  lowerBin: number;
  upperBin: number;
}>;

const TAG = accountTag('PositionV2');
const [POOL, OWNER, SHARES, BINS, OPERATOR] = [8, 40, 72, 7_912, 7_960];
/** The time of the last update, which is the one thing that must differ from the preview. */
const UPDATED_AT = 7_920;
const FIXED_BINS = 70;
/** A wider position keeps its other bins after the fixed part, each with its shares first. */
const [FIXED_BYTES, EXTRA_BIN_BYTES] = [8_120, 112];

function decode(account: Account): Position | null {
  if (!hasAnchorTag(account.data, TAG)) return null;
  ensure(isWhole(account) && account.size >= FIXED_BYTES);
  const extraBins = Math.floor((account.size - FIXED_BYTES) / EXTRA_BIN_BYTES);
  const offsets = [
    ...Array.from({ length: FIXED_BINS }, (_, bin) => SHARES + 16 * bin),
    ...Array.from({ length: extraBins }, (_, bin) => FIXED_BYTES + EXTRA_BIN_BYTES * bin),
  ];
  return {
    pool: addressAt(account.data, POOL),
    owner: addressAt(account.data, OWNER),
    operator: optionalAddressAt(account.data, OPERATOR),
    shares: sum(offsets.map((offset) => unsignedAt(account, offset, 16))),
    lowerBin: viewOf(account).getInt32(BINS, true),
    upperBin: viewOf(account).getInt32(BINS + 4, true),
  };
}

export const meteoraPosition = defineKind<Position>({
  name: 'Meteora position',
  programs: [METEORA_DLMM],
  decode,

  fields: ({ pool, owner, operator, shares, lowerBin, upperBin }) => [
    addressField('Position owner', owner, OWNER),
    addressField('Operator', operator, OPERATOR),
    addressField('Pool', pool, POOL),
    textField('Liquidity', String(shares)),
    numberField('Lower bin', lowerBin, BINS, 'i32'),
    numberField('Upper bin', upperBin, BINS + 4, 'i32'),
  ],

  reaches: ({ address, state }, context) =>
    [state.owner, state.operator].some(context.signsFor) && isExposed(address, null, context),

  read({ address, before, after, latest }, context) {
    const title = say`your Meteora position ${{ address }}`;
    const { owner, operator } = latest.state;
    // Seventy floors would not fit, so the bins are held by their hash.
    const held = before && after && outsidersOver(after, null, context).length > 0 && after;
    const asPreviewed = say`the liquidity and the earnings in ${title} end up as previewed`;
    return {
      title,
      position: {
        holder: context.signsFor(owner) ? owner : context.signer,
        owned: context.signsFor(owner),
        exposed: true,
        isPool: false,
        isRead: true,
      },
      worth: 88,
      holdings: [],
      guarantees: held
        ? [
            pinProgram(held, title),
            pinLength(held, say`${title} keeps its size`),
            pin(held, [0, UPDATED_AT], 'position.liquidity', asPreviewed),
            pin(held, [OPERATOR, held.size], 'position.operator', say`${title} gets no other operator`),
          ]
        : [],
      notices: present([
        liquidityNotice(title, before?.state.shares ?? 0n, after?.state.shares ?? null),
        operator &&
          operator !== before?.state.operator &&
          !context.isUser(operator) &&
          danger('delegate', say`This lets ${{ address: operator }} manage ${title}.`),
      ]),
    };
  },
});
