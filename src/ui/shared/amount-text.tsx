import { type ReactNode, use } from 'react';
import type { Amount, Asset } from '../../accounts/phrase.ts';
import { formatAmount, formatDollars, infoOf, isRaw, type Rounding } from '../format/amount.ts';
import { clip, shortAddress } from '../format/text.ts';
import { ChainContext } from './chain-context.ts';

/** Enough for any real symbol or short name, too little to pass for a sentence of ours. */
const NAME_LENGTH = 20;
/** All that Metaplex allows. An NFT's number comes last, and its name is set in quotes. */
const ITEM_NAME_LENGTH = 32;

export function AssetName({ asset }: Readonly<{ asset: Asset }>): ReactNode {
  const { symbol, name, standing, item } = infoOf(asset, use(ChainContext).assets);
  const label = item ? name || symbol : symbol || name;
  return (
    <>
      <bdi
        className={item && label ? 'asset-name item-name' : 'asset-name'}
        title={asset === 'SOL' ? undefined : asset}
      >
        {label
          ? clip(label, item ? ITEM_NAME_LENGTH : NAME_LENGTH)
          : `${item ? 'NFT' : 'token'} ${shortAddress(asset)}`}
      </bdi>
      {standing === 'imitation' && <span className="error"> (imitation)</span>}
    </>
  );
}

export function AmountText({
  amount,
  asset,
  rounding,
}: Amount & Readonly<{ rounding?: Rounding }>): ReactNode {
  const info = infoOf(asset, use(ChainContext).assets);
  const number = formatAmount(amount, info, rounding);
  const howMany = amount === 1n ? '' : amount === -1n ? '−' : `${number} × `;
  return (
    <span className="amount">
      {info.item ? howMany : `${number} ${isRaw(info) ? 'raw units of ' : ''}`}
      <AssetName asset={asset} />
    </span>
  );
}

/** What an amount is worth, to set right after it. Nothing where there is no fresh price. */
export function Worth(amount: Amount): ReactNode {
  const dollars = formatDollars(amount, use(ChainContext).prices);
  return (
    dollars && (
      <>
        {' '}
        <span className="worth" title="At Pyth’s price now">
          ({dollars})
        </span>
      </>
    )
  );
}
